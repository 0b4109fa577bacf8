"""Runs the commands that the README and the docs show, and compares what they print.

In a `console` block, a line that starts with `$ ` is a command. In a `repl` block, lines that
start with `>>> ` or `... ` are typed into the REPL. A line of just `...` stands for any lines.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"(?ms)^```(console|repl|python)\n(.*?)^```$")


def runs_in(kind, block):
    """Each command, its standard input, and the output that is shown for it."""
    if kind == "python":
        return [("python -", block, "")]
    if kind == "repl":
        typed = re.findall(r"(?m)^(?:>>>|\.\.\.) (.*\n)", block)
        return [("minilang", "".join(typed), re.sub(r"(?m)^(>>>|\.\.\.) .*\n", "", block))]
    parts = re.split(r"(?m)^\$ (\w.*)\n", block)
    return [(command, "", shown) for command, shown in zip(parts[1::2], parts[2::2])]


def output_of(command, stdin, folder):
    if not (folder / "examples").exists():
        (folder / "examples").symlink_to(ROOT / "examples")
    env = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "PYTHONUTF8": "1",
    }
    return subprocess.run(
        command,
        shell=True,
        input=stdin,
        cwd=folder,
        env=env,
        encoding="utf-8",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ).stdout


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text("utf-8"))], ids=lambda page: page.name
)
def test_commands_print_what_is_shown(page, tmp_path):
    for kind, block in BLOCK.findall(page.read_text("utf-8")):
        for command, stdin, shown in runs_in(kind, block):
            lines = shown.rstrip().splitlines()
            pattern = "".join(
                r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in lines
            )
            output = output_of(command, stdin, tmp_path).rstrip()
            assert re.fullmatch(pattern, output and output + "\n"), f"{command}\n{output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_lead_somewhere(page):
    text = page.read_text("utf-8")
    links = [page.parent / link for link in re.findall(r"\]\(([^)#]+)", text)]
    paths = [
        ROOT / path for path in re.findall(r"`((?:minilang|lexgen|tests|examples)/[\w/.]*)`", text)
    ]
    assert links + paths
    assert [path for path in links + paths if not path.exists()] == []
