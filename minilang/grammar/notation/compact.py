"""Symbols that are run together, as in `S -> aSb`: when to split them, and where."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from minilang.grammar.notation.words import (
    EMPTY_WORDS,
    PRIMES,
    Draft,
    Word,
    WrittenRule,
    alternatives,
)

CAPITAL = re.compile(rf"[A-Z](?:_?[0-9₀-₉]+)?[{PRIMES}]*")
_COMMON_WORDS = ("int", "true", "false", "if", "not", "and", "or", "nil", "digit", "number", "name")


def split_symbols(draft: Draft) -> None:
    """Make each word of the draft one symbol."""
    for rule in draft.rules:
        rule.right[:] = _double_bars(rule.right, draft)
    heads = {rule.left[0].text for rule in draft.rules if len(rule.left) == 1}
    if draft.spacing == "compact" or (not draft.spacing and _looks_compact(draft)):
        _note_doubts(draft)
        whole = {"id", "num", "||", *draft.tokens, *filter(CAPITAL.fullmatch, heads)}
        longest_first = map(re.escape, sorted(filter(None, whole), key=len, reverse=True))
        shape = re.compile(f"(?:{'|'.join(longest_first)}|.)[{PRIMES}]*")
        _replace_words(draft, lambda word: _characters(word, shape))
    elif not draft.spacing:
        _replace_words(draft, lambda word: _unglued(word, heads, draft))


def _note_doubts(draft: Draft) -> None:
    """Where a guess that the grammar is compact splits what could well be a name."""
    for left, right in [] if draft.spacing else draft.rules:
        doubtful = [
            word for word in right if word.text in _COMMON_WORDS and word.text not in draft.tokens
        ]
        for word in doubtful + [word for word in left if re.fullmatch("[A-Z][a-z]+", word.text)]:
            draft.note(
                f"{word.text} is read as {' '.join(word.text)}; %spaced keeps words whole",
                word.span,
            )


def _replace_words(draft: Draft, pieces: Callable[[Word], Iterable[Word]]) -> None:
    for side in (side for rule in draft.rules for side in rule):
        side[:] = [piece for word in side for piece in pieces(word)]


def _looks_compact(draft: Draft) -> bool:
    for rule in draft.rules:
        for words in [rule.left, *alternatives(rule.right)]:
            if any(not a.touches(b) and not b.is_sign("$") for a, b in pairwise(words)):
                return False
    others = [rule for rule in draft.rules if not CAPITAL.fullmatch(_left_text(rule))]
    if not others:
        return True
    texts = {word.text for rule in draft.rules for word in (*rule.left, *rule.right)}
    return draft.rules[0] not in others and all(_is_several(_left_text(r), texts) for r in others)


def _left_text(rule: WrittenRule) -> str:
    return "".join(word.span.text for word in rule.left)


def _is_several(left: str, texts: set[str]) -> bool:
    """Whether a left side is several symbols, like `CB` and `bB`, and not a name, like `Expr`."""
    capitals = re.findall("[A-Z]", left)
    if not capitals or re.fullmatch(r"[A-Z][a-z]{3,}|<.*>|.*_.*", left):
        return False
    return all(any(capital in text for text in texts if text != left) for capital in capitals)


def _characters(word: Word, shape: re.Pattern[str]) -> Iterator[Word]:
    if word.kind not in ("name", "sign") or word.text in (*EMPTY_WORDS, "..."):
        yield word
    else:
        yield from (word.piece(*found.span()) for found in shape.finditer(word.text))


def _unglued(word: Word, heads: set[str], draft: Draft) -> list[Word]:
    """In a spaced grammar, split a word that is plainly made of nonterminals: TE', E-T, <E>."""
    text = word.text
    if word.kind != "name" or text in heads or text in draft.tokens:
        return [word]
    if text[0] == "<":
        is_glued = text[1:-1] in heads and not any(head[0] == "<" for head in heads)
        shape = r"[<>]|[^<>]+" if is_glued else ".+"
    else:
        shape = r"-|[^-]+" if "-" in text else f"{CAPITAL.pattern}|."
    pieces = [word.piece(*found.span()) for found in re.finditer(shape, text)]
    names = [piece.text for piece in pieces if piece.kind == "name"]
    if len(pieces) > 1 and all(name in heads for name in names):
        draft.note(
            f"{text} is read as {' '.join(p.text for p in pieces)}; '{text}' is one terminal",
            word.span,
        )
        return pieces
    is_suspect = len(text) > 1 and not re.fullmatch("[A-Z][a-z]{2,}", text)
    if is_suspect and heads.intersection(names) and not CAPITAL.fullmatch(text):
        draft.note(f"{text} is read as one terminal; spaces or %compact would split it", word.span)
    return [word]


def _double_bars(words: list[Word], draft: Draft) -> list[Word]:
    """In `E -> E || E`, the two bars are an operator and not an empty alternative."""
    joined: list[Word] = []
    for word in words:
        if joined and joined[-1].kind == word.kind == "bar" and joined[-1].touches(word):
            joined[-1] = Word("sign", "||", joined[-1].span.to(word.span))
            draft.note("|| is read as a terminal; write | ε | for an empty alternative", word.span)
        else:
            joined.append(word)
    return joined
