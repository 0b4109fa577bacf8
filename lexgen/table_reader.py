"""The reader of automaton tables. Columns are split by `|` or by tabs.

state | a   | b | λ          -> or → marks the start, and * an accepting state
-> S  | S,A |   | B          the column λ or ε holds the empty moves
A     |     | B |            an empty cell, - or ∅ is no move
* B   |     |   |
"""

import html
import re

from lexgen.automata import NFA
from lexgen.charset import CharSet
from lexgen.common.diagnostics import Error, error
from lexgen.common.files import as_typed
from lexgen.common.source import Source, Span
from lexgen.common.wording import quoted
from lexgen.regex import Symbol
from lexgen.regex_parser import parse_regex

_EMPTY_MOVE = ("λ", "Λ", "∈", "ε", "ϵ", "eps", "epsilon", "lambda")
_NO_MOVE = ("", "-", "–", "—", "∅", "Ø", "φ", "ϕ", "{}")
_STATE = re.compile(r"((?:->|→|\\?\*|\s)*)(.*?)(\s*\*)?", re.DOTALL)


def read_table(text: str | Source) -> NFA:
    header, *rows = _cells(_without_escapes(as_typed(text)))
    columns = [_column(cell) for cell in header[1:]]
    for number, cell in enumerate(header[1:]):
        if columns[number] in columns[:number]:
            raise _error(f"the column {quoted(cell.text)} stands twice", cell)
    numbers, starts, accepting = _states(rows)
    if len(starts) != 1:
        problem = "a second state is" if starts else "no state is"
        raise _error(
            f"{problem} marked as the start",
            rows[starts[1] if starts else 0][0],
            "mark one with ->",
        )
    symbols = [chars for chars in columns if chars]
    nfa = NFA(
        [[] for _ in rows], [[] for _ in rows], accepting, starts[0], list(numbers), (), symbols
    )
    for state, row in enumerate(rows):
        if extra := [cell for cell in row[len(header) :] if cell.text]:
            raise _error(
                "this cell has no column",
                extra[0],
                "the head row starts with a cell for the states",
            )
        for chars, cell in zip(columns, row[1:]):
            for target in _targets(cell, numbers):
                if chars:
                    nfa.moves[state].append((chars, target))
                else:
                    nfa.empty_moves[state].append(target)
    return nfa


def _without_escapes(source: Source) -> Source:
    """A Markdown table, as it reads when it is shown."""
    if not re.search(r"\| *:?---", source.text):
        return source
    return Source(html.unescape(re.sub(r"\\([-+=*_\[\]~$#`\\])", r"\1", source.text)), source.name)


def _cells(source: Source) -> list[list[Span]]:
    """The rows, without titles, comments, rule lines and outer bars."""
    lines = [line for line in source.lines() if line.text.strip()[:1] not in ("", "#")]
    lines = [line for line in lines if not re.fullmatch(r"[-:|+=─┼\s]*", line.text)]
    while len(lines) > 2 and not re.search("[|│\t]", lines[0].text):
        del lines[0]  # a title
    if len(lines) < 2:
        raise _error(f"{source.name} needs a line of symbols, and a line for each state", None)
    separator = r"(?<!\\)[|│]" if re.search("[|│]", lines[1].text + lines[0].text[:40]) else "\t"
    if not re.search(separator, lines[0].text):
        raise _error("this line has no columns", lines[0], "split columns with | or with tabs")
    rows = [_split(line, separator) for line in lines]
    if separator != "\t":  # a bar before the head row is an outer one if the next row has one too
        for row in rows if not rows[1][0].text else rows[1:]:
            if len(row) > 1 and not row[0].text:
                del row[0]
    while len(rows[0]) > 1 and not rows[0][-1].text:
        rows[0].pop()
    return rows


def _split(line: Span, separator: str) -> list[Span]:
    cells, start = [], 0
    for text in re.split(separator, line.text):
        content = text.strip()
        if len(content) > 1 and content[0] == content[-1] == '"':  # as a spreadsheet saves it
            content = content[1:-1]
        first = start + text.index(content)
        cells.append(line.part(first, first + len(content)))
        start += len(text) + 1
    return cells


def _column(cell: Span) -> CharSet | None:
    """The characters of a column; None for the empty moves."""
    if cell.text in _EMPTY_MOVE:
        return None
    if re.fullmatch(r".(\s*,\s*.)*", cell.text):
        return CharSet.of(re.sub(r"\s", "", cell.text)[::2])
    if cell.text.startswith(("[", "\\")) and isinstance(symbol := parse_regex(cell), Symbol):
        return symbol.chars
    hint = "a column is headed by one character, a class such as [0-9], or λ"
    raise _error(f"{quoted(cell.text)} is not a symbol", cell, hint)


def _states(rows: list[list[Span]]) -> tuple[dict[str, int], list[int], dict[int, int]]:
    numbers: dict[str, int] = {}
    starts, accepting = [], {}
    for state, (cell, *_) in enumerate(rows):
        parts = _STATE.fullmatch(cell.text)
        assert parts
        marks, name = parts[1] + (parts[3] or ""), parts[2]
        if name in _NO_MOVE:
            raise _error("this row has no state name", cell)
        if numbers.setdefault(name, state) != state:
            raise _error(f"the state {quoted(name)} has two rows", cell)
        if ">" in marks or "→" in marks:
            starts.append(state)
        if "*" in marks:
            accepting[state] = 0
    return numbers, starts, accepting


def _targets(cell: Span, numbers: dict[str, int]) -> list[int]:
    if cell.text in _NO_MOVE:
        return []
    names = [cell.text] if cell.text in numbers else re.findall(r"[^\s,{}]+", cell.text)
    for name in names:
        if name not in numbers:
            raise _error(f"the state {quoted(name)} has no row", cell)
    return [numbers[name] for name in dict.fromkeys(names)]


def _error(message: str, span: Span | None, hint: str = "") -> Error:
    return error("table", message, span, hint)
