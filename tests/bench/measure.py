"""Timing two things side by side."""

import gc
import time
from typing import NamedTuple

ROUNDS = 5


class Row(NamedTuple):
    work: str
    ratio: float
    meaning: str
    target: str = ""
    is_met: bool = True
    detail: str = ""


def best_times(*works, rounds=ROUNDS):
    """The result and the best time of each. They take turns, so that noise hits all alike."""
    results, times = [None] * len(works), [float("inf")] * len(works)
    for _ in range(rounds):
        for number, work in enumerate(works):
            results[number] = None
            gc.collect()
            start = time.perf_counter()
            results[number] = work()
            times[number] = min(times[number], time.perf_counter() - start)
    return results, times


def race(ours, theirs, agree, rounds=ROUNDS):
    """Our time and the peer's, after checking that both gave the same result."""
    results, times = best_times(ours, theirs, rounds=rounds)
    assert agree(*results), "the results differ"
    return times


def faster(work, peer, times, target):
    ratio = times[1] / times[0]
    return Row(work, ratio, f"as fast as {peer}", f">= {target}", ratio >= target, in_ms(times))


def in_ms(times):
    return " against ".join(f"{1000 * seconds:.0f} ms" for seconds in times)
