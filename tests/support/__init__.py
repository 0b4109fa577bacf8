"""What several tests and the benchmarks share."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
EXAMPLES = sorted((ROOT / "examples").glob("*.mini"))
PARSERS = ["rd", "ply", "ll1", "slr", "lalr", "lr1"]


def require(*names):
    """The path of an outside program. Without it the test skips, or fails if NO_SKIPS is set."""
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    return (pytest.fail if os.environ.get("NO_SKIPS") else pytest.skip)(
        f"{names[0]} is not installed"
    )


def in_process_of_its_own(package, *words, stdin="", env=None, memory=2 << 30):
    """Run a command under a cap on memory, and with a time-out that only a hang would reach."""

    def cap_memory():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))

    return subprocess.run(
        [sys.executable, "-m", package, *map(str, words)],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        cwd=ROOT,
        env=os.environ | (env or {}),
        timeout=300,
        preexec_fn=cap_memory if sys.platform == "linux" else None,
    )
