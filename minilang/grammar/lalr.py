"""LALR(1): the LR(0) automaton, with lookaheads passed along it. No LR(1) state is built.

For an item A → α • X β of state p:

    lookaheads(goto(p, X), A → α X • β)  ⊇  lookaheads(p, A → α • X β)
    lookaheads(p, X → • γ)  ⊇  FIRST(β),  and, if β is nullable,  ⊇  lookaheads(p, A → α • X β)
"""

from lexgen.common.limits import room_to_grow
from minilang.grammar.lr0 import Automaton, Item, lr0_automaton
from minilang.grammar.lr1 import tails
from minilang.grammar.model import END, Grammar
from minilang.grammar.sets import propagate

Place = tuple[int, Item | str]  # a state, and one of its kernel items or all items of a head


@room_to_grow()
def lalr_automaton(grammar: Grammar) -> Automaton:
    augmented, states = lr0_automaton(grammar)
    tail_of = tails(augmented)
    heads = [rule.head for rule in augmented.rules]

    def place(state: int, item: Item) -> Place:
        """The items that closure adds for one nonterminal all have the same lookaheads."""
        return (state, item if item.dot else heads[item.rule])

    places = [{item: place(n, item) for item in state.items} for n, state in enumerate(states)]
    lookaheads: dict[Place, set[str]] = {p: set() for own in places for p in set(own.values())}
    flows: dict[Place, list[Place]] = {p: [] for p in lookaheads}
    lookaheads[place(0, Item(0, 0))].add(END)
    for number, state in enumerate(states):
        for item, source in places[number].items():
            if symbol := augmented.next_symbol.get(item):
                flows[source].append((state.goto[symbol], augmented.advanced[item]))
                if item in tail_of and (number, symbol) in lookaheads:
                    first, is_nullable = tail_of[item]
                    lookaheads[number, symbol] |= first
                    if is_nullable:
                        flows[source].append((number, symbol))
    propagate(lookaheads, flows)

    found = [{item: lookaheads[p] for item, p in own.items()} for own in places]
    return Automaton(augmented, [s._replace(lookaheads=own) for s, own in zip(states, found)])
