"""Where an entry ends: lines are joined until they make something that can be run."""

import re
from collections import deque
from collections.abc import Callable

from lexgen.common.source import Source
from minilang.syntax import lexer
from minilang.syntax.fragments import read_fragment


def is_command(text: str) -> bool:
    return bool(re.match(r"\s*:(?!=)", text))


def is_unfinished(text: str) -> bool:
    """Whether more lines could still make an entry of the text. An open block always waits."""
    if is_command(text):
        return False
    tokens, errors = lexer.scan(Source(text))
    kinds = [token.kind for token in tokens]
    if any(error.message == lexer.UNCLOSED_COMMENT for error in errors):
        return True
    if kinds[-3:] == ["end", ".", lexer.END] or len(kinds) == 1:
        return False
    if kinds.count("begin") + kinds.count("repeat") > kinds.count("end") + kinds.count("until"):
        return True
    stop = read_fragment(tokens, with_declarations=True).stop
    if stop is None:
        return kinds[-2] in ("then", "else", "do")  # valid, but hardly meant to be empty
    return not errors and stop == tokens[-1]


def starts_with_else(text: str) -> bool:
    return bool(re.match(r"\s*else\b", text, re.IGNORECASE))


def may_take_else(text: str) -> bool:
    return not is_command(text) and bool(re.search(r"\bif\b", text, re.IGNORECASE))


def with_section(text: str, keyword: str) -> str:
    """After `Var a: integer;`, a line `b: real;` goes on with that section."""
    shape = (
        r"\s*\w+\s*(,|:(?!=))" if keyword == "var" else r"\s*\w+\s*=[^;]*;\s*(\{.*\}|//.*)?\s*\Z"
    )
    return f"{keyword} {text.lstrip()}" if keyword and re.match(shape, text) else text


class Lines:
    """Entries, and input for Read, from one supply of lines. It gives "" when it has no more."""

    def __init__(self, supply: Callable[[], str]) -> None:
        self._supply = supply
        self._peeked: deque[str] = deque()

    def line(self) -> str:
        return self._peeked.popleft() if self._peeked else self._supply()

    def entry(self, in_context: Callable[[str], str]) -> str:
        text = self.line()
        while text and (
            is_unfinished(in_context(text)) or (may_take_else(text) and self._else_follows())
        ):
            if not (line := self.line()):
                break
            text += line
        return text

    def _else_follows(self) -> bool:
        while not self._peeked or self._peeked[-1].isspace():
            self._peeked.append(self._supply())
        return starts_with_else(self._peeked[-1])
