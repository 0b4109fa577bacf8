"""How many programs with one token deleted, inserted or replaced get exactly one syntax error."""

import random
from typing import NamedTuple

import minilang
from tests.support import EXAMPLES


class Tally(NamedTuple):
    broken: int
    with_one_error: int

    @property
    def share(self):
        return self.with_one_error / self.broken


def mutants():
    """Three for each token of each example. A new token is of a kind drawn with equal chances."""
    programs = [(text := path.read_text(), minilang.tokenize(text)) for path in EXAMPLES]
    words = list({token.kind: token.text for _, tokens in programs for token in tokens}.values())
    chance = random.Random(0)
    for text, tokens in programs:
        for token in tokens:
            before, after = text[: token.start], text[token.end :]
            yield f"{before} {after}"
            yield f"{before} {chance.choice(words)} {token.text}{after}"
            yield f"{before} {chance.choice(words)} {after}"


def share_with_one_error(every=1):
    counts = []
    for text in list(mutants())[::every]:
        try:
            minilang.parse(text)
        except minilang.Error as failure:
            counts.append(len(failure.diagnostics))
    return Tally(len(counts), counts.count(1))
