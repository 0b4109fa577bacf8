"""ACTION and GOTO. The four LR methods differ only in the lookaheads on which they reduce:

    lr0    all             lalr   the item's own, in the LR(0) automaton
    slr    FOLLOW(A)       lr1    the item's own, in the canonical automaton

As in yacc, a conflict is settled for the shift, and among reductions for the earliest rule.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from lexgen.common.diagnostics import usage_error
from lexgen.common.limits import Budget, room_to_grow
from minilang.grammar.lalr import lalr_automaton
from minilang.grammar.lr0 import Automaton, Item, ItemSet, lr0_automaton
from minilang.grammar.lr1 import lr1_automaton
from minilang.grammar.model import END, Grammar
from minilang.grammar.sets import Sets

AUTOMATA = {
    "lr0": lr0_automaton,
    "slr": lr0_automaton,
    "lalr": lalr_automaton,
    "lr1": lr1_automaton,
}
METHOD_NAMES = {"ll1": "LL(1)", "lr0": "LR(0)", "slr": "SLR(1)", "lalr": "LALR(1)", "lr1": "LR(1)"}

_MAX_ENTRIES = 5_000_000


class Action(NamedTuple):
    kind: str  # shift, reduce or accept
    target: int  # the state to go to, or the rule to reduce by

    def __str__(self) -> str:
        return "acc" if self.kind == "accept" else f"{self.kind[0]}{self.target}"


class LRConflict(NamedTuple):
    state: int
    lookahead: str
    actions: list[Action]  # the first is the one that the parser takes
    items: list[Item]  # those that ask for the actions

    @property
    def kind(self) -> str:
        return f"{self.actions[0].kind}/reduce"


class LRTable(NamedTuple):
    grammar: Grammar
    method: str
    automaton: Automaton
    actions: list[dict[str, Action]]  # with conflicts settled
    conflicts: list[LRConflict]

    @property
    def states(self) -> list[ItemSet]:
        return self.automaton.states

    def goto(self, state: int, nonterminal: str) -> int:
        return self.automaton.states[state].goto[nonterminal]

    def __repr__(self) -> str:
        sizes = f"{len(self.states)} states, {len(self.conflicts)} conflicts"
        return f"<{METHOD_NAMES[self.method]} table: {sizes}>"


@room_to_grow()
def lr_table(grammar: Grammar, method: str = "lalr") -> LRTable:
    """The table of a context-free grammar by one of the methods lr0, slr, lalr and lr1."""
    if method not in AUTOMATA:
        raise usage_error(f"there is no LR method {method!r}; choose from {', '.join(AUTOMATA)}")
    grammar = grammar.for_method(method)
    table = LRTable(grammar, method, AUTOMATA[method](grammar), [], [])
    reduces_on = _lookaheads(table)
    with Budget(f"the {METHOD_NAMES[method]} table", _MAX_ENTRIES, "entries") as budget:
        for number in range(len(table.states)):
            table.actions.append(_row(table, number, reduces_on, budget))
    return table


def _lookaheads(table: LRTable) -> Callable[[ItemSet, Item], Iterable[str]]:
    grammar = table.grammar
    if table.method == "lr0":
        return lambda state, item: (*grammar.terminals, END)
    if table.method == "slr":
        follow = Sets(grammar).follow
        return lambda state, item: follow[grammar.rule(item.rule).head]
    return lambda state, item: state.lookaheads[item]


def _row(
    table: LRTable,
    number: int,
    reduces_on: Callable[[ItemSet, Item], Iterable[str]],
    budget: Budget,
) -> dict[str, Action]:
    state, augmented = table.states[number], table.automaton.augmented
    row = {s: Action("shift", to) for s, to in state.goto.items() if s not in augmented.first_items}
    losers: dict[str, list[Action]] = {}
    for item in sorted(item for item in state.items if item not in augmented.next_symbol):
        action = Action("reduce" if item.rule else "accept", item.rule)
        for terminal in reduces_on(state, item) if item.rule else [END]:
            if row.setdefault(terminal, action) is not action:
                losers.setdefault(terminal, []).append(action)
                budget.spend(10)
    budget.spend(len(row))
    shifting = augmented.by_next_symbol(state.items) if losers else {}
    for terminal in table.grammar.in_order(losers):
        actions = [row[terminal], *losers[terminal]]
        rules = [action.target for action in actions if action.kind != "shift"]
        items = shifting.get(terminal, []) + [Item(r, len(augmented.rules[r].body)) for r in rules]
        table.conflicts.append(LRConflict(number, terminal, actions, items))
    return row
