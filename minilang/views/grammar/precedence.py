"""The operator-precedence matrix, with the sets that it is made from."""

from lexgen.common.document import (
    Block,
    Column,
    Heading,
    Paragraph,
    Table,
    View,
    columns,
)
from lexgen.common.wording import counted, listed
from minilang.grammar.model import END
from minilang.grammar.precedence import Matrix


def precedence_view(matrix: Matrix) -> View:
    grammar, relations = matrix.grammar, matrix.relations
    terminals = [*grammar.terminals, END]
    leading = {head: grammar.in_order(own) for head, own in matrix.leading.items()}
    trailing = {head: grammar.in_order(own) for head, own in matrix.trailing.items()}
    rows = {a: {b: relations[a, b] for b in terminals if (a, b) in relations} for a in terminals}
    conflicts = [[a, b] for a, row in rows.items() for b, signs in row.items() if len(signs) > 1]

    sets = [[head, " ".join(leading[head]), " ".join(trailing[head])] for head in leading]
    cells = [[a, *(rows[a].get(b, "") for b in terminals)] for a in terminals]
    blocks: list[Block] = [
        Table([Column(""), Column("LEADING", "wrap"), Column("TRAILING", "wrap")], sets),
        Heading(f"Precedence matrix, with {counted(len(conflicts), 'conflict')}"),
        Table(columns("", *terminals), cells),
    ]
    if conflicts:
        pairs = listed(f"({a}, {b})" for a, b in conflicts)
        blocks.append(Paragraph(f"Several relations hold at {pairs}. The parser takes the first."))
    data = {"method": "precedence", "ok": not conflicts, "leading": leading, "trailing": trailing}
    return View(blocks, {**data, "table": rows, "conflicts": conflicts})
