"""Chomsky normal form: every rule is A → B C or A → a, and the start may have S → ε.

Long bodies are split before the ε-rules go. The other way round, a body with n nullable symbols
would turn into 2^n.
"""

from minilang.grammar.model import Grammar, Namer, Rules, Symbols
from minilang.grammar.transform.board import Board
from minilang.grammar.transform.epsilon import with_fresh_start
from minilang.grammar.transform.unit import simplify


def is_cnf(grammar: Grammar) -> bool:
    shapes = {
        (head == grammar.start, tuple(s in grammar.numbers for s in body))
        for (head,), body in grammar.productions
    }
    return all(
        shape in ((True, True), (False,)) or (not shape and is_start and not grammar.is_start_used)
        for is_start, shape in shapes
    )


def to_cnf(grammar: Grammar, board: Board) -> Grammar:
    grammar = with_fresh_start(grammar, board)
    namer, rules = Namer.beside(grammar), grammar.rules()
    if (lifted := lift_terminals(rules, namer, keep=0)) != rules:
        board.write("In bodies of two or more symbols, give each terminal a nonterminal.", lifted)
    if (rules := split_long_bodies(lifted, namer)) != lifted:
        board.write("Split the bodies that have more than two symbols.", rules)
    return simplify(Grammar.of(grammar.start, rules), board)


def lift_terminals(rules: Rules, namer: Namer, keep: int) -> Rules:
    """In longer bodies, put X_a → a in place of each terminal a after the first `keep` symbols."""
    names: dict[str, str] = {}

    def lifted(symbol: str) -> str:
        if symbol not in rules and symbol not in names:
            names[symbol] = (
                namer.suffixed("X", f"_{symbol}") if symbol.isalnum() else namer.numbered("X")
            )
        return names.get(symbol, symbol)

    changed = {
        head: [
            body if len(body) < 2 else (*body[:keep], *map(lifted, body[keep:])) for body in bodies
        ]
        for head, bodies in rules.items()
    }
    return changed | {name: [(terminal,)] for terminal, name in names.items()}


def split_long_bodies(rules: Rules, namer: Namer) -> Rules:
    """A → B C D becomes A → B Y1, Y1 → C D. Equal pairs share one name. No tree is lost or won."""
    names: dict[Symbols, str] = {}

    def split(body: Symbols) -> Symbols:
        pair = body[-2:]
        for symbol in reversed(body[:-2]):
            if pair not in names:
                names[pair] = namer.numbered("Y")
            pair = (symbol, names[pair])
        return pair

    changed = {head: [split(body) for body in bodies] for head, bodies in rules.items()}
    return changed | {name: [pair] for pair, name in names.items()}
