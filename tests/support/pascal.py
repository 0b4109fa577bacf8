"""Free Pascal as a judge."""

import re
import subprocess

from tests.support import require


def free_pascal(source, stdin, folder):
    """The finished process of a program, or None if Free Pascal refuses to compile it."""
    compiler = require("fpc")
    spelt = re.sub(r"(?i)('[^']*')|\b(?:integer|longint)\b", lambda m: m[1] or "int64", source)
    spelt = re.sub(r"(?i)\bmaxint\b", "high(int64)", spelt)
    (folder / "judged.pas").write_text(spelt, "utf-8")
    command = [compiler, "-Mobjfpc", "-Sh", "-Co", "-Cr", "judged.pas"]
    if subprocess.run(command, cwd=folder, capture_output=True).returncode:
        return None
    return subprocess.run(
        [folder / "judged"], input=stdin, capture_output=True, encoding="utf-8", timeout=60
    )
