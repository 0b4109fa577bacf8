import io
import json
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

import lexgen.cli
import minilang.cli.main
from tests.support import ROOT

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Result(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def _runner(main, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)

    def run(*words, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode()), "utf-8"))
        try:
            code = main([str(word) for word in words])
        except SystemExit as stop:  # argparse's way out
            code = stop.code
        return Result(code, *capsys.readouterr())

    return run


@pytest.fixture
def mini(capsys, monkeypatch):
    """The minilang command, run in this process."""
    return _runner(minilang.cli.main.main, capsys, monkeypatch)


@pytest.fixture
def lex(capsys, monkeypatch):
    """The lexgen command, run in this process."""
    return _runner(lexgen.cli.main, capsys, monkeypatch)
