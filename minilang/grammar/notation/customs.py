"""What books leave to the reader's good sense. Each such guess draws a note."""

import re

from minilang.grammar.notation.words import EMPTY_WORDS, Draft, Word

_ALWAYS_EMPTY = ("ε", "ϵ", "%empty")
_DOTS = ("...", "…", "..")


def read_customs(draft: Draft) -> None:
    words = [word for rule in draft.rules for word in rule.right]
    uses_commas = draft.is_ebnf and any(word.kind == "quoted" for word in words)
    for _, right in draft.rules:
        right[:] = _with_ranges_filled(right, draft)
        if uses_commas and (commas := [word for word in right if word.is_sign(",")]):
            draft.note(
                "bare commas only join symbols, as in ISO EBNF; ',' is a terminal", commas[0].span
            )
            right[:] = [word for word in right if word not in commas]
        right[:] = [_empty_or_terminal(right, place, draft) for place in range(len(right))]
        for word in right:
            is_class = (
                draft.is_ebnf and word.kind == "name" and re.fullmatch(r"(\w-\w)+", word.text)
            )
            if is_class or word.is_sign("...", "…") or (word.is_sign("..") and draft.is_ebnf):
                draft.note(f"{word.text} is read as a terminal; a range is a | ... | z", word.span)


def _with_ranges_filled(words: list[Word], draft: Draft) -> list[Word]:
    """0 | 1 | ... | 9. The letters of a range are terminals, even capitals without a rule."""
    filled: list[Word] = []
    for place, word in enumerate(words):
        around = " ".join(other.text for other in words[max(place - 2, 0) : place + 3])
        ends = re.fullmatch(r"([0-9A-Za-z]) \| \S+ \| ([0-9A-Za-z])", around)
        if word.is_sign(*_DOTS) and ends and 1 < ord(ends[2]) - ord(ends[1]) < 26:
            draft.note(f"the dots stand for everything between {ends[1]} and {ends[2]}", word.span)
            heads = {rule.left[0].text for rule in draft.rules}
            draft.tokens |= {w.text for w in words if len(w.text) == 1 and w.kind == "name"} - heads
            for letter in map(chr, range(ord(ends[1]) + 1, ord(ends[2]))):
                draft.tokens |= {letter} - heads
                filled += [words[place - 2]._replace(text=letter), words[place - 1]]
            filled.pop()
        else:
            filled.append(word)
    return filled


def _empty_or_terminal(words: list[Word], place: int, draft: Draft) -> Word:
    """λ is the empty word only where it stands alone: the λ-calculus has it as a terminal."""
    word = words[place]
    if (
        word.kind == "quoted"
        or word.text not in EMPTY_WORDS
        or word.text in (*_ALWAYS_EMPTY, *draft.tokens)
    ):
        return word
    borders = "()[]{}$" if draft.is_ebnf else "$"
    neighbours = words[max(place - 1, 0) : place] + words[place + 1 : place + 2]
    if not all(other.kind == "bar" or other.is_sign(*borders) for other in neighbours):
        if all(rule.left[0].text != word.text for rule in draft.rules):
            draft.note(f"{word.text} stands beside other symbols, so it is a terminal", word.span)
            return word._replace(kind="quoted")
    elif word.text in ("Λ", "∈"):
        draft.note(f"{word.text} is read as the empty word; '{word.text}' is a terminal", word.span)
    return word
