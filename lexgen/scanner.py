"""The table-driven scanner: the longest match wins, and then the earliest rule.

The DFA runs until it has no move. If it stops in a state that does not accept, it falls back to
the last one that did. Falling back again and again over the same text would take quadratic time,
so the scanner remembers the pairs (state, position) that led nowhere (Reps, "Maximal-munch
tokenization in linear time", 1998).
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lexgen.automata import MAX_STATES
from lexgen.charset import Alphabet
from lexgen.common.diagnostics import Error, error
from lexgen.common.limits import Budget, room_to_grow
from lexgen.common.source import Source, Span, as_source
from lexgen.common.wording import quoted
from lexgen.hopcroft import minimize
from lexgen.rules import Rule, read_rules, rules_nfa
from lexgen.subset import determinize

NO_MOVE = -1


class Token:
    __slots__ = ("kind", "source", "start", "text")

    def __init__(self, kind: str, text: str, source: Source, start: int) -> None:
        self.kind = kind
        self.text = text
        self.source = source
        self.start = start

    @property
    def span(self) -> Span:
        return Span(self.source, self.start, self.start + len(self.text))

    @property
    def line(self) -> int:
        return self.span.line

    @property
    def column(self) -> int:
        return self.span.column

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Token) and (self.kind, self.text, self.start) == (
            other.kind,
            other.text,
            other.start,
        )

    def __hash__(self) -> int:
        return hash((self.kind, self.text, self.start))

    def __repr__(self) -> str:
        return f"Token({self.kind!r}, {self.text!r}, line {self.line}, column {self.column})"


class Match(NamedTuple):
    """One run of the DFA. It is longer than the token where the scanner fell back."""

    rule: Rule
    start: int
    end: int
    states: list[int]  # from the start state on, one more for each character read


class Scanner:
    def __init__(self, rules: list[Rule], max_states: int = MAX_STATES) -> None:
        self.rules = rules
        self.dfa = minimize(determinize(rules_nfa(rules, max_states), max_states).dfa)
        width = len(self.dfa.alphabet.classes) + 1  # the last column is for all other characters
        Budget("the scanner's table", 200 * max_states, "cells").spend(width * len(self.dfa.rows))
        self.table = [[row.get(c, NO_MOVE) for c in range(width)] for row in self.dfa.rows]
        self._accepts = [
            rules[self.dfa.accepting[state]] if state in self.dfa.accepting else None
            for state in self.dfa.states
        ]

    @staticmethod
    def parse(rules_text: str | Source, max_states: int = MAX_STATES) -> "Scanner":
        """The scanner for the text of a `.lex` file."""
        return Scanner(read_rules(rules_text), max_states)

    def matches(self, source: Source) -> Iterator[Match]:
        """Every match in turn, skipped ones too, with the moves that found it."""
        classes = self._classes(source.text)
        hopeless: set[tuple[int, int]] = set()
        start = 0
        while start < len(source.text):
            yield (match := self._longest_match(source, classes, start, hopeless))
            start = match.end

    def _longest_match(
        self, source: Source, classes: Sequence[int], start: int, hopeless: set[tuple[int, int]]
    ) -> Match:
        states = [0]
        position = end = start
        rule = None
        while (states[-1], position) not in hopeless:
            state = self.table[states[-1]][classes[position]]
            if state == NO_MOVE:
                break
            states.append(state)
            position += 1
            if self._accepts[state]:
                rule, end = self._accepts[state], position
        if rule is None:
            raise _no_match(source, start, position)
        hopeless.update((states[past - start], past) for past in range(end + 1, position + 1))
        return Match(rule, start, end, states)

    @room_to_grow()
    def scan(self, text: str | Source) -> list[Token]:
        """The tokens of `matches`, found faster.

        Nearly always the DFA stops in an accepting state, and then no record of the run is
        needed. Only where it does not, or has overshot before, `_longest_match` takes over.
        """
        source = as_source(text)
        text, table, accepts = source.text, self.table, self._accepts
        classes = self._classes(text)
        hopeless: set[tuple[int, int]] = set()
        tokens = []
        start, overshot, length = 0, 0, len(text)
        while start < length:
            state, end = 0, start
            if start >= overshot:
                while (following := table[state][classes[end]]) >= 0:
                    state = following
                    end += 1
            if (rule := accepts[state]) is None:
                rule, _, end, states = self._longest_match(source, classes, start, hopeless)
                overshot = max(overshot, start + len(states) - 1)
            if not rule.skip:
                tokens.append(Token(rule.kind, text[start:end], source, start))
            start = end
        return tokens

    def _classes(self, text: str) -> Sequence[int]:
        """The class of each character, and then one with no moves, to stop the DFA at the end."""
        alphabet = self.dfa.alphabet
        classes = text.translate(_ClassMap(alphabet)) + chr(len(alphabet.classes))
        return classes.encode("latin-1") if len(alphabet.classes) < 256 else list(map(ord, classes))


class _ClassMap(dict[int, int]):
    """A table for `str.translate` that looks each character up when it is first met."""

    def __init__(self, alphabet: Alphabet) -> None:
        self._alphabet = alphabet

    def __missing__(self, code_point: int) -> int:
        self[code_point] = self._alphabet.class_of(chr(code_point))
        return self[code_point]


def _no_match(source: Source, start: int, stop: int) -> Error:
    span = Span(source, start, max(stop, start + 1))
    problem = "no rule matches" if stop == start else "no rule finishes the token that starts with"
    return error("lexical", f"{problem} {quoted(span.text)}", span)
