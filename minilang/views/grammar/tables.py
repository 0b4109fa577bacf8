"""Parse tables and item sets."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from lexgen.common.diagnostics import LimitError
from lexgen.common.document import (
    Block,
    Column,
    Graph,
    Heading,
    Paragraph,
    State,
    Table,
    View,
    columns,
)
from lexgen.common.wording import counted, listed
from minilang.grammar.drivers import ParseTable
from minilang.grammar.ll1 import LLTable
from minilang.grammar.lr0 import Item
from minilang.grammar.lr1 import lr1_automaton, merged_states
from minilang.grammar.lr_tables import METHOD_NAMES, LRTable
from minilang.grammar.model import END
from minilang.grammar.notation.printer import numbered_rules
from minilang.grammar.precedence import Matrix
from minilang.views.grammar.conflicts import ConflictReport
from minilang.views.grammar.reading import grammar_data


def table_row(table: ParseTable, name: str) -> dict[str, str]:
    """The filled cells of one row, with conflicts settled."""
    if isinstance(table, LLTable):
        return {terminal: str(rules[0]) for terminal, rules in table.cells.get(name, {}).items()}
    actions, goto = table.actions[int(name)], table.states[int(name)].goto
    row = {terminal: str(actions[terminal]) for terminal in table.grammar.in_order(actions)}
    return row | {symbol: str(state) for symbol, state in goto.items() if symbol not in row}


def table_view(table: ParseTable) -> View:
    """A cell with a conflict shows all its entries, the chosen one first."""
    grammar, report = table.grammar, ConflictReport(table)
    if isinstance(table, LLTable):
        method, corner, names = "ll1", "", list(table.cells)
    else:
        method, corner, names = table.method, "state", list(map(str, range(len(table.states))))
    symbols = [*grammar.terminals, END, *(() if method == "ll1" else grammar.nonterminals)]
    rows = {name: table_row(table, name) for name in names}
    for row, lookahead, entries, *_ in table.conflicts:
        rows[str(row)][lookahead] = "/".join(map(str, entries))

    def blocks() -> Iterator[Block]:
        yield numbered_rules(grammar)
        size = "" if method == "ll1" else counted(len(rows), "state") + " and "
        yield Heading(
            f"{METHOD_NAMES[method]} table, with {size}{counted(len(table.conflicts), 'conflict')}"
        )
        cells = ([name, *(row.get(symbol, "") for symbol in symbols)] for name, row in rows.items())
        yield Table(columns(corner, *symbols), cells)
        yield from report.blocks()

    data = {**grammar_data(grammar), "method": method, "ok": not table.conflicts}
    data |= {
        "states": None if method == "ll1" else len(rows),
        "table": rows,
        "conflicts": report.data(),
    }
    return View(blocks(), data, partial(_graph, table) if isinstance(table, LRTable) else None)


def items_view(table: LRTable) -> View:
    augmented, merged = table.automaton.augmented, _merged(table)
    has_lookaheads = table.method in ("lalr", "lr1")
    titles = [Column("state", right=True), Column("item", "wrap")]
    titles += [*[Column("lookaheads", "wrap")] * has_lookaheads, Column("goto", right=True)]

    def rows() -> Iterator[list[str]]:
        for number, state in enumerate(table.states):
            for place, item in enumerate(state.items):
                lookaheads = [" ".join(_lookaheads(table, number, item))] * has_lookaheads
                goto = state.goto.get(augmented.next_symbol.get(item, ""), "")
                yield ["" if place else str(number), augmented.text(item), *lookaheads, str(goto)]

    def blocks() -> Iterator[Block]:
        yield Heading(
            f"{METHOD_NAMES[table.method]} item sets: {counted(len(table.states), 'state')}"
        )
        yield Table(titles, rows())
        if table.method == "lalr":
            yield Paragraph(_merges_in_words(merged))
        yield from ConflictReport(table).blocks()

    states = (
        {
            "number": number,
            "items": [
                {
                    **item._asdict(),
                    "text": augmented.text(item),
                    "lookaheads": _lookaheads(table, number, item),
                }
                for item in state.items
            ],
            "goto": state.goto,
            "lr1_states": merged and merged[number],
        }
        for number, state in enumerate(table.states)
    )
    data = {"method": table.method, "states": states, "conflicts": ConflictReport(table).data()}
    return View(blocks(), data, partial(_graph, table))


def _lookaheads(table: LRTable, state: int, item: Item) -> list[str]:
    return table.grammar.in_order(table.states[state].lookaheads.get(item, ()))


def _merged(table: LRTable) -> list[list[int]] | None:
    with suppress(LimitError):
        if table.method == "lalr":
            return merged_states(table.automaton, lr1_automaton(table.grammar))
    return None


def _merges_in_words(merged: list[list[int]] | None) -> str:
    if merged is None:
        return "The LR(1) automaton is past the limit, so its merged states are not listed."
    merges = [
        f"{'+'.join(map(str, own))} as {state}" for state, own in enumerate(merged) if len(own) > 1
    ]
    return f"LR(1) states that merge: {listed(merges)}." if merges else "No LR(1) states merge."


def _graph(table: LRTable) -> Graph:
    conflicts: dict[int, list[str]] = {}
    for conflict in table.conflicts:
        conflicts.setdefault(conflict.state, []).append(
            f"CONFLICT on {conflict.lookahead}: {conflict.kind}"
        )
    states, edges = [], []
    for number, state in enumerate(table.states):
        lines = [
            " , ".join(
                filter(
                    None,
                    [
                        table.automaton.augmented.text(item),
                        " ".join(_lookaheads(table, number, item)),
                    ],
                )
            )
            for item in state.items
        ]
        accepts = Item(0, 1) in state.items
        states.append(
            State(str(number), lines + conflicts.get(number, []), accepts, number in conflicts)
        )
        edges += [(number, symbol, target) for symbol, target in state.goto.items()]
    return Graph(states, edges)


def precedence_view(matrix: Matrix) -> View:
    grammar = matrix.grammar
    terminals = [*grammar.terminals, END]
    ends = {
        name: {head: grammar.in_order(sets[head]) for head in grammar.nonterminals}
        for name, sets in (("leading", matrix.leading), ("trailing", matrix.trailing))
    }
    rows = {
        a: {b: matrix.relations[a, b] for b in terminals if (a, b) in matrix.relations}
        for a in terminals
    }
    conflicts = [[a, b] for a, row in rows.items() for b, signs in row.items() if len(signs) > 1]
    blocks: list[Block] = [
        Table(
            [Column(""), Column("LEADING", "wrap"), Column("TRAILING", "wrap")],
            [
                [head, *(" ".join(sets[head]) for sets in ends.values())]
                for head in grammar.nonterminals
            ],
        ),
        Heading(f"Precedence matrix, with {counted(len(conflicts), 'conflict')}"),
        Table(
            columns("", *terminals),
            [[a, *(rows[a].get(b, "") for b in terminals)] for a in terminals],
        ),
    ]
    if conflicts:
        pairs = listed(f"({a}, {b})" for a, b in conflicts)
        blocks.append(
            Paragraph(f"Several relations hold at {pairs}. The first counts, so the parser shifts.")
        )
    return View(
        blocks,
        {
            "method": "precedence",
            "ok": not conflicts,
            **ends,
            "table": rows,
            "conflicts": conflicts,
        },
    )
