"""Rules written with arrows, a line for each, as on slides and in books."""

import re
from itertools import pairwise

from lexgen.common.source import Source, Span
from lexgen.common.wording import quoted
from minilang.grammar.notation.words import Draft, Word, WrittenRule, grammar_error, words_in

_DIRECTIVE = re.compile(r"\s*(%(?!empty)[a-z]+)")
_RULE_NUMBER = re.compile(r"\s*(?:\(\d+\)\s*|\d+[.):]\s+)(?=[^\W\d]|<)")
_KNOWN_DIRECTIVES = "%start, %token, %nterm, %ebnf, %compact and %spaced"


def read_arrow_rules(source: Source, draft: Draft) -> None:
    for line in source.lines():
        text = line.text
        if directive := _DIRECTIVE.match(text):
            name = line.part(*directive.span(1))
            if not draft.direct(name, list(words_in(line.part(directive.end(), len(text))))):
                raise grammar_error(
                    f"unknown directive {name.text}", name, f"try {_KNOWN_DIRECTIVES}"
                )
        elif not text.lstrip().startswith("#") and text.strip() != "%%":
            number = _RULE_NUMBER.match(text)
            words = list(words_in(line.part(number.end() if number else 0, len(text))))
            if not any(word.kind == "arrow" for word in words):
                words = list(words_in(line))
            if words:
                _read_line(words, line, draft)
    _drop_terminators(draft)


def _read_line(words: list[Word], line: Span, draft: Draft) -> None:
    if not draft.rules and words[0].kind in ("arrow", "bar"):
        raise grammar_error("a rule needs a left side", words[0].span)
    if words[0].kind == "arrow":  # a further alternative, under the arrow of the line before
        words[0] = words[0]._replace(kind="bar")
    arrows = [place for place, word in enumerate(words) if word.kind == "arrow"]
    if not arrows:
        _continue_rule(words, line, draft)
    elif words[0].kind == "bar":
        raise _second_arrow(words[arrows[0]])
    else:
        partings = [_parting(words, before, after) for before, after in pairwise(arrows)]
        for start, arrow, end in zip([-1, *partings], arrows, [*partings, len(words)]):
            left = words[start + 1 : arrow]
            if not left or any(word.kind == "bar" for word in left):
                raise grammar_error("a rule needs a left side, with no | in it", words[arrow].span)
            right = words[arrow + 1 : end]
            if partings and end == len(words) and right and right[-1].is_sign(";"):
                right.pop()
            draft.rules.append(WrittenRule(left, right))


def _parting(words: list[Word], arrow: int, next_arrow: int) -> int:
    """Where two rules on one line are parted, by a semicolon or a comma."""
    for place in range(next_arrow - 2, arrow, -1):
        if words[place].is_sign(";"):
            return place
    if next_arrow - 2 > arrow and words[next_arrow - 2].is_sign(","):
        return next_arrow - 2
    raise _second_arrow(words[next_arrow])


def _second_arrow(arrow: Word) -> Exception:
    hint = f"put each rule on its own line; for an arrow as a terminal, write {quoted(arrow.text)}"
    return grammar_error("this rule has a second arrow", arrow.span, hint)


def _continue_rule(words: list[Word], line: Span, draft: Draft) -> None:
    right = draft.rules[-1].right if draft.rules else None
    is_joined = words[0].kind == "bar" or bool(right and right[-1].kind == "bar")
    is_terminator = len(words) == 1 and words[0].is_sign(";", ".")
    looks_like_rule = len(words) > 1 and words[1].is_sign("=", ":=", "=>", "⇒", ":", ">", "-")
    if right is None or not (is_joined or is_terminator or line.text[0].isspace()):
        hint = "a rule is written like S -> a S b | ε; to continue one, indent the line"
        raise grammar_error("this line has no arrow (->, → or ::=)", line, hint)
    if not (is_joined or is_terminator or (draft.is_ebnf and not looks_like_rule)):
        draft.note("this line has no arrow and no |, so it continues the alternative above", line)
    if right and right[-1].kind == words[0].kind == "bar":
        right.pop()  # one bar, written at the end of a line and again at the start of the next
    right += words


def _drop_terminators(draft: Draft) -> None:
    """A `;` or `.` that closes every rule is punctuation and no terminal."""
    if len(draft.rules) < 2 and not draft.is_ebnf:
        return
    for mark in ";.":
        if draft.rules and all(rule.right and rule.right[-1].is_sign(mark) for rule in draft.rules):
            message = (
                f"every rule ends in {mark}, so it is read as punctuation; '{mark}' is a terminal"
            )
            draft.note(message, draft.rules[0].right[-1].span)
            for rule in draft.rules:
                rule.right.pop()
            return
