"""The program's call stack, as a run-time error shows it."""

from itertools import groupby

from minilang.machine.code import FrameLayout, Instruction
from minilang.machine.values import Cells

CallRecord = tuple[Cells, int, FrameLayout]  # the caller's frame, the return address, the callee

_INNERMOST, _OUTERMOST = 8, 3


def describe_calls(calls: list[CallRecord], code: list[Instruction]) -> list[str]:
    """From the inside out. Repeated calls are folded, and so is the middle of a long stack."""
    sites = groupby((routine, return_address) for _, return_address, routine in reversed(calls))
    runs = [(routine, address, sum(1 for _ in same)) for (routine, address), same in sites]

    def line(routine: FrameLayout, return_address: int, times: int) -> str:
        call = f"in {routine.name}, called from line {code[return_address - 1].span.line}"
        return call if times == 1 else f"{call} ({times:,} times)"

    if len(runs) <= _INNERMOST + _OUTERMOST + 1:
        return [line(*run) for run in runs]
    hidden = sum(times for _, _, times in runs[_INNERMOST:-_OUTERMOST])
    inner, outer = runs[:_INNERMOST], runs[-_OUTERMOST:]
    return [
        *(line(*run) for run in inner),
        f"… {hidden:,} more calls",
        *(line(*run) for run in outer),
    ]
