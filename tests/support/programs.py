"""Random programs that are well typed."""

from hypothesis import strategies as st

_SCALARS = ("integer", "real", "boolean", "char", "string")
_LITERALS = {
    "integer": ["0", "1", "2", "3", "7", "100"],
    "real": ["0.5", "2.0", "0.25"],
    "boolean": ["true", "false"],
    "char": ["'a'", "'z'", "''''"],
    "string": ["''", "'ab'", "'{x}'"],
}
_EXTREMES = {
    "integer": ["maxint", "3037000500"],
    "real": ["1e308", "1e-320"],
    "string": ["'\"); é\\'"],
}
_FORMS = {  # each letter in braces stands for an expression of the type with that initial
    "integer": [
        *("({i} + {i})", "({i} - {i})", "({i} * {i})", "({i} div {i})", "({i} mod {i})", "-{i}"),
        *("abs({i})", "length({s})", "ord({c})", "row[abs({i}) mod 3 + 1]", "grid[1, ord({b})]"),
    ],
    "real": ["({r} + {i})", "({r} * {r})", "({r} - {r})", "abs({r})"],
    "boolean": [
        "({b} and {b})",
        "({b} or {b})",
        "not {b}",
        "({i} < {i})",
        "({s} = {s})",
        "({c} >= {c})",
        "odd({i})",
    ],
    "char": ["chr(97 + abs({i}) mod 26)"],
    "string": ["({s} + {c})", "({c} + {s})"],
}
_RISKY_FORMS = {
    "integer": ["row[{i}]", "round({r})", "trunc({r})", "sqr({i})"],
    "real": ["({i} / {r})", "sqrt({r})", "ln({r})", "exp({r})", "sin({r})", "sqr({r})"],
    "boolean": ["eof", "({r} <= {i})"],
    "char": ["chr({i})", "string0[{i}]"],
}


class _Writer:
    """A `tame` program stays clear of all that Pascal leaves open or does differently."""

    def __init__(self, random, tame):
        self.random, self.tame = random, tame
        self.names = 0

    def program(self):
        variables = {kind: [f"{kind}0"] for kind in _SCALARS}
        declared = " ".join(f"{kind}0: {kind};" for kind in _SCALARS)
        arrays = "row: Triple; grid: array[1..2, 0..1] of integer; other: Triple;"
        report = "WriteLn(integer0, boolean0, string0, row[1], row[2], grid[1, 1], other[3])"
        block = self.block(variables, [], 2, last=report)
        return f"Type Triple = array[1..3] of integer;\nVar {declared} {arrays}\n{block}."

    def fresh(self, stem):
        self.names += 1
        return f"{stem}{self.names}"

    def block(self, variables, routines, depth, last):
        local, counters = self.fresh("v"), [self.fresh("i") for _ in range(3)]
        variables = {**variables, "integer": [*variables["integer"], local]}
        text, routines = f"Var {local}, {', '.join(counters)}: integer;\n", list(routines)
        for _ in range(self.random.randrange(depth + 1)):
            text += self.routine(variables, routines, depth - 1)
        statements = [self.statement(variables, routines, counters) for _ in range(4)]
        return text + "Begin\n" + ";\n".join([f"{local} := 1", *statements, last]) + "\nEnd"

    def routine(self, variables, routines, depth):
        name, value, reference = self.fresh("p"), self.fresh("a"), self.fresh("r")
        kind = self.random.choice(_SCALARS)
        inside = {**variables, "integer": [*variables["integer"], reference]}
        inside[kind] = [*inside[kind], value]
        heading = f"{name}({value}: {kind}; var {reference}: integer; copy: Triple)"
        signature = (name, kind, not self.tame and self.random.random() < 0.5)
        visible = routines if self.tame else [*routines, signature]
        last = f"{name} := copy[1]" if signature[2] else f"copy[2] := {reference}"
        block = self.block(inside, visible, depth, last)
        routines.append(signature)
        return (
            f"Function {heading}: integer;\n{block};\n"
            if signature[2]
            else f"Procedure {heading};\n{block};\n"
        )

    def statement(self, variables, routines, counters):
        def inner():
            return self.statement(variables, routines, counters[1:])

        def of(kind):
            return self.expression(kind, variables, routines, 2)

        kind = self.random.choice(_SCALARS)
        shown = f"{of(kind)}:{self.random.randrange(6)}" + ":2" * (kind == "real")
        choices = [
            lambda: f"{self.random.choice(variables[kind])} := {of(kind)}",
            lambda: f"row[{self.random.randint(1, 3)}] := {of('integer')}",
            lambda: f"WriteLn({shown})" if kind != "char" else f"WriteLn(ord({of(kind)}))",
            lambda: self.random.choice(["other := row", "grid[1] := grid[2]", "", "Write()"]),
        ]
        if routines:
            choices.append(lambda: self.call(self.random.choice(routines), variables, routines))
        if not self.tame:
            choices.append(
                lambda: (
                    f"Read({self.random.choice(variables[kind if kind != 'boolean' else 'char'])})"
                )
            )
            choices.append(lambda: f"If length(string0) > 0 Then string0[1] := {of('char')}")
        if counters:
            i = counters[0]
            choices += [
                lambda: f"If {of('boolean')} Then {inner()}",
                lambda: f"If {of('boolean')} Then Begin {inner()} End Else {inner()}",
                lambda: f"For {i} := 1 To 3 Do Begin {inner()}; integer0 := integer0 + {i} End",
                lambda: f"For {i} := 2 DownTo abs({of('integer')}) mod 4 Do {inner()}",
                lambda: f"Begin {i} := 0; While {i} < 3 Do Begin {inner()}; {i} := {i} + 1 End End",
                lambda: f"Begin {i} := 0; Repeat {inner()}; {i} := {i} + 1 Until {i} > 1 End",
            ]
        return self.random.choice(choices)()

    def call(self, routine, variables, routines, depth=1):
        value = self.expression(routine[1], variables, routines, depth)
        return (
            f"{routine[0]}({value}, {self.random.choice([*variables['integer'], 'row[2]'])}, row)"
        )

    def expression(self, kind, variables, routines, depth):
        choose, functions = self.random.choice, [routine for routine in routines if routine[2]]
        if depth == 0 or self.random.random() < 0.3:
            extremes = [] if self.tame or self.random.random() < 0.8 else _EXTREMES.get(kind, [])
            return choose(choose([extremes or _LITERALS[kind], variables[kind]]))
        if kind == "integer" and functions and self.random.random() < 0.2:
            return self.call(choose(functions), variables, routines, depth - 1)
        is_risky = not self.tame and self.random.random() < 0.1
        first, *blanks = choose(
            _RISKY_FORMS.get(kind, _FORMS[kind]) if is_risky else _FORMS[kind]
        ).split("{")
        kinds = {each[0]: each for each in _SCALARS}
        return first + "".join(
            self.expression(kinds[b[0]], variables, routines, depth - 1) + b[2:] for b in blanks
        )


def random_program(random, tame=False):
    return _Writer(random, tame).program()


programs = st.randoms(use_true_random=True).map(random_program)
