"""The five table-driven methods behind one door."""

from collections.abc import Iterator, Sequence

from minilang.grammar.ll1 import LLTable, ll1_table
from minilang.grammar.lr_tables import LRTable, lr_table
from minilang.grammar.model import Grammar
from minilang.grammar.predictive import predictive_steps
from minilang.grammar.shift_reduce import shift_reduce_steps
from minilang.grammar.steps import Step

ParseTable = LLTable | LRTable


def parse_table(grammar: Grammar, method: str) -> ParseTable:
    return ll1_table(grammar) if method == "ll1" else lr_table(grammar, method)


def drive(table: ParseTable, sentence: Sequence[str]) -> Iterator[Step]:
    if isinstance(table, LLTable):
        return predictive_steps(table, sentence)
    return shift_reduce_steps(table, sentence)
