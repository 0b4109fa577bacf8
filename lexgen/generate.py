"""Writing a scanner out as a Python module that needs nothing but the standard library.

What comes from the user's rules goes into the module only as string literals.
"""

from collections.abc import Iterator
from importlib.resources import files
from string import Template

from lexgen.scanner import Scanner


def python_source(scanner: Scanner) -> str:
    template = Template(files("lexgen").joinpath("scanner.py.template").read_text("utf-8"))
    rules = [f"    ({r.kind!a}, {r.skip}, {r.span.text!a})," for r in scanner.rules]
    return template.substitute(rules="\n".join(rules), states="\n".join(_states(scanner)))


def _states(scanner: Scanner) -> Iterator[str]:
    dfa = scanner.dfa
    for state in dfa.states:
        rule = dfa.accepting.get(state)
        remark = "" if rule is None else f": accepts {scanner.rules[rule].kind!a}"
        yield f"    # state {state}{remark}"
        yield f"    ({rule}, ["
        edges = dfa.edges(state).items()
        for (low, high), to in sorted((piece, to) for to, chars in edges for piece in chars.ranges):
            yield f"        ({chr(low)!a}, {chr(high - 1)!a}, {to}),"
        yield "    ]),"
