"""What beginners really write. Each function knows one mistake, and what to say about it."""

from collections.abc import Callable
from typing import NamedTuple

from lexgen.common.source import Span
from lexgen.scanner import Token
from minilang.syntax.braces import BRACES_HINT, braced_code_before
from minilang.syntax.descent import COMPARISONS
from minilang.syntax.lexer import END, VALUES
from minilang.syntax.repair import Edit, Failure

_C_TYPES = ("int", "float", "double", "char", "bool", "string", "integer", "real", "boolean")
_LOOK_BACK = 300  # tokens
_STATEMENT_ENDS = (";", "end", "else", "until", END)


class Hint(NamedTuple):
    advice: str
    edit: Edit  # how to go on
    span: Span | None = None  # a better place to point at
    headline: str = ""  # a better message than "expected ..."
    is_guess: bool = False  # whether it holds only if no other repair gets further


class Scene:
    """The tokens around a syntax error. Offsets count from the token that did not fit."""

    def __init__(self, tokens: list[Token], failure: Failure) -> None:
        self._tokens = tokens
        self.position = failure.position
        self.expected = failure.expected

    def token(self, offset: int = 0) -> Token:
        place = self.position + offset
        return self._tokens[place if 0 <= place < len(self._tokens) else -1]

    def kind(self, offset: int = 0) -> str:
        return self.token(offset).kind

    def word(self, offset: int = 0) -> str:
        return self.token(offset).text.lower()

    def joined(self, offset: int) -> str:
        """The text of two tokens, if nothing stands between them."""
        first, second = self.token(offset), self.token(offset + 1)
        return first.text + second.text if first.end == second.start else ""

    def next_of(self, *kinds: str, start: int = 0) -> int:
        while self.kind(start) not in (*kinds, END):
            start += 1
        return start

    def after_closing_end(self, start: int, depth: int = 1) -> int:
        """The offset after the End that closes `depth` open blocks."""
        while depth and self.kind(start) != END:
            depth += (self.word(start) in ("begin", "case", "record")) - (self.kind(start) == "end")
            start += 1
        return start

    def edit(self, start: int, end: int, *inserted: str) -> Edit:
        return Edit(self.position + start, self.position + end, inserted)

    def span(self, first: int, last: int) -> Span:
        return self.token(first).span.to(self.token(last).span)


def _wrong_operator(scene: Scene) -> Hint | None:
    if scene.kind() == ":=" and "=" in scene.expected:
        return Hint(
            "':=' assigns; to compare, or to define a constant, write '='", scene.edit(0, 1, "=")
        )
    meant = {"==": "=", "=<": "<=", "=>": ">=", "><": "<>"}.get(scene.joined(-1))
    if meant:
        advice = f"write '{meant}' instead of '{scene.joined(-1)}'"
        return Hint(advice, scene.edit(-1, 1, meant), scene.span(-1, 0))
    if scene.joined(-1) == "**":
        return Hint("there is no power operator; sqr(x) is x * x", scene.edit(0, 1))
    return None


def _wrong_assignment(scene: Scene) -> Hint | None:
    if ":=" not in scene.expected:
        return None
    if scene.joined(0) in ("+=", "-=", "*=", "/="):
        return Hint(f"write it out: x := x {scene.kind()} ...", scene.edit(0, 2, ":="))
    if scene.joined(0) in ("++", "--"):
        return Hint(f"write it out: x := x {scene.kind()} 1", scene.edit(0, 2))
    if scene.kind() == ":" and scene.kind(1) == "=":
        return Hint("':=' is written without a space", scene.edit(0, 2, ":="))
    if scene.kind() == "=":
        length = 2 if scene.joined(0) in ("==", "=:") else 1
        return Hint("'=' compares; to assign, write ':='", scene.edit(0, length, ":="))
    return None


def _semicolon_before_else(scene: Scene) -> Hint | None:
    if scene.kind() == "else" and scene.kind(-1) == ";":
        advice = "remove the ';' before Else: it ends the If statement"
        return Hint(advice, scene.edit(-1, 0), scene.token(-1).span, is_guess=True)
    return None


def _branch_without_block(scene: Scene) -> Hint | None:
    if scene.word() in ("elseif", "elsif", "elif") or scene.word(-1) in ("elseif", "elsif", "elif"):
        at = 0 if scene.word().startswith("el") else -1
        return Hint("write it as two words: Else If", scene.edit(at, at + 1, "else", "if"))
    if scene.kind() == "else" and scene.kind(-1) != ";" and "end" in scene.expected:
        advice = "this Else has no If; several statements after Then need Begin ... End"
        return Hint(advice, scene.edit(0, 1, ";"), is_guess=True)
    return None


def _array_of_another_language(scene: Scene) -> Hint | None:
    if scene.kind() == "]" and ".." in scene.expected:
        return Hint("an array has two bounds, as in array[1..10]", scene.edit(0, 0, "..", "name"))
    if scene.kind() == ":=" and scene.kind(-1) == ")" and "+" not in scene.expected:
        return Hint("an index stands in square brackets: a[i]", scene.edit(0, 1, ";", "name", ":="))
    return None


def _bare_statements(scene: Scene) -> Hint | None:
    is_statement = scene.kind() in (
        "if",
        "while",
        "for",
        "repeat",
        "read",
        "readln",
        "write",
        "writeln",
    )
    if "procedure" in scene.expected and is_statement and scene.kind(scene.next_of("end")) == END:
        advice = "a program's statements stand between 'Begin' and 'End.'"
        return Hint(advice, scene.edit(0, scene.next_of(END), "begin", "end", "."))
    return None


def _misplaced_dot(scene: Scene) -> Hint | None:
    if scene.kind() == "." and scene.kind(1) == "integer" and scene.joined(0):
        advice = f"a real needs a digit before its point: 0{scene.joined(0)}"
        return Hint(advice, scene.edit(0, 2, "real"), scene.span(0, 1))
    if scene.kind() == "." and scene.kind(-1) == "integer" and scene.joined(-1):
        advice = f"a real needs a digit after its point: {scene.joined(-1)}0"
        return Hint(advice, scene.edit(0, 1), scene.span(-1, 0))
    if scene.kind() == "." and scene.kind(-1) == "end" and scene.kind(1) != END:
        edit = scene.edit(0, 1) if scene.kind(1) in (";", "else") else scene.edit(0, 1, ";")
        return Hint("only the program's last End takes a dot; an inner one takes ';'", edit)
    return None


def _end_of_program(scene: Scene) -> Hint | None:
    rest = scene.next_of(END) if scene.expected == [END] else int(scene.kind() == ";")
    if scene.expected == ["."] and scene.kind(rest) == END:
        return Hint("a program ends with a dot: 'End.'", scene.edit(0, rest, "."))
    if scene.expected == [END] and scene.kind(-1) == ".":
        return Hint("only comments may follow the final 'End.'", scene.edit(0, rest))
    return None


def _missing_brackets(scene: Scene) -> Hint | None:
    is_io = scene.kind(-1) in ("read", "readln", "write", "writeln")
    if is_io and scene.kind() in ("name", *VALUES) and scene.token().line == scene.token(-1).line:
        end = scene.next_of(*_STATEMENT_ENDS)
        if scene.kind(end - 1) != ")" or scene.next_of("(") < end:
            advice = f"put the items in brackets: {scene.token(-1).text}(...)"
            return Hint(advice, scene.edit(0, end))
    return None


def _chained_comparison(scene: Scene) -> Hint | None:
    if scene.kind() in COMPARISONS and "and" in scene.expected and "=" not in scene.expected:
        advice = (
            "comparisons do not chain, and 'and' and 'or' bind more tightly than they do; "
            "use brackets: (a < b) and (c < d)"
        )
        end = scene.next_of("then", "do", ")", *_STATEMENT_ENDS)
        return None if ".." in scene.expected else Hint(advice, scene.edit(0, end))
    return None


def _braces_for_block(scene: Scene) -> Hint | None:
    """The parser may notice the missing block only much later."""
    for offset in range(0, -min(scene.position, _LOOK_BACK) - 1, -1):
        if comment := braced_code_before(scene.token(offset - 1), scene.token(offset)):
            is_plain = offset == 0 and (
                scene.kind() == END or bool({"then", "do"} & {*scene.expected})
            )
            closer = {END: ["."], ";": []}.get(scene.kind(offset), [";"])
            edit = scene.edit(offset, offset, "begin", "end", *closer)
            return Hint(BRACES_HINT, edit, comment, is_guess=not is_plain)
    return None


def _declaration_in_body(scene: Scene) -> Hint | None:
    advice = "declarations go before Begin, as in  Var x: integer;"
    if scene.kind() in ("var", "const", "type") and "if" in scene.expected:
        end = scene.next_of(*_STATEMENT_ENDS)
        while scene.kind(end + 1) == "name" and scene.kind(end + 2) in (",", ":", "="):
            end = scene.next_of(*_STATEMENT_ENDS, start=end + 1)
        return Hint(advice, scene.edit(0, end), is_guess=True)
    if scene.kind() in ("procedure", "function") and "if" in scene.expected:
        end = scene.after_closing_end(scene.next_of("begin") + 1)
        return Hint("a routine is declared before Begin", scene.edit(0, end), is_guess=True)
    is_c_style = scene.kind() == "name" and scene.word(-1) in _C_TYPES
    if ":=" in scene.expected and (
        is_c_style or (scene.kind() == ":" and scene.word(1) in _C_TYPES)
    ):
        return Hint(advice, scene.edit(0, scene.next_of(*_STATEMENT_ENDS)))
    return None


MISTAKES: list[Callable[[Scene], Hint | None]] = [
    _wrong_assignment,
    _wrong_operator,
    _semicolon_before_else,
    _branch_without_block,
    _array_of_another_language,
    _bare_statements,
    _misplaced_dot,
    _end_of_program,
    _missing_brackets,
    _chained_comparison,
    _declaration_in_body,
    _braces_for_block,
]
