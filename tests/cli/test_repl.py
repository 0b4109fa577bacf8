import pytest

from tests.support import EXAMPLES, PARSERS
from tests.test_corpus import EXAMPLE_RUNS


@pytest.fixture
def repl(mini):
    def entered(*lines):
        code, out, err = mini(stdin="".join(line + "\n" for line in lines))
        assert code == 0
        return out.splitlines(), err

    return entered


@pytest.mark.parametrize("parser", PARSERS)
def test_state_persists_with_every_parser(repl, parser):
    out, err = repl(
        f":parser {parser}",
        "Var x: integer; x := 20",
        "Const k = 2",
        "x := x + 1; x * k",
        "x / 2;",
        "'it''s'",
        "x = 1",
        "Write(x)",
    )
    assert (out[1:], err) == (
        ["42 : integer", "10.5 : real", "'it''s' : string", "FALSE : boolean", "21"],
        "",
    )


def test_a_name_declared_again_leaves_old_routines_alone(repl):
    out, _ = repl(
        "Var x: integer;",
        "x := 5",
        "Function f: integer; Begin f := x End;",
        "Var x: string;",
        "x := 'new'",
        "f",
        "x",
    )
    assert out == ["5 : integer", "'new' : string"]


def test_a_refused_entry_changes_nothing(repl):
    out, err = repl(
        "Var x: integer;",
        "Var x: string; y: real; x := 1",
        "Var x: array[1..maxint] of real;",
        "x",
        "y",
    )
    assert out == ["0 : integer"]
    assert "'y' is not declared" in err


def test_a_run_time_error_shows_the_entry_that_it_is_in(repl):
    out, err = repl(
        "Var n: integer;",
        "Function f(d: integer): integer; Begin f := 1 div d End;",
        "n := 3; n := 1 + f(0)",
        "n + f(1)",
    )
    assert out == ["4 : integer"]
    assert err.startswith("<entry 2>:1:47: runtime error: division by zero")


def test_entries_go_on_over_lines(repl):
    out, err = repl(
        "Var",
        "  a: integer;",
        "  b: real;",
        "Const m = 1;",
        "  n = 2;",
        "1 +",
        "",
        "n",
        "If a > 0 Then",
        "Write(1)",
        "",
        "Else",
        "Write(b)",
        "{ a",
        "comment }",
        "m = 1",
    )
    assert (out, err) == (["3 : integer", "0.0", "TRUE : boolean"], "")


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_pasted_program_runs_whole(repl, path):
    stdin, last_line = EXAMPLE_RUNS[path.stem]
    out, err = repl(*path.read_text().splitlines(), *stdin.splitlines())
    assert (out[-1], err) == (last_line, "")


def test_read_takes_the_next_lines(repl):
    assert repl("Var n: integer; s: string;", "Read(n)", "7", "ReadLn(s)", "word", "Write(n, s)")[
        0
    ] == ["7word"]


def test_load_keeps_what_the_file_declares_until_reset(repl):
    out, err = repl(
        ":load examples/gcd.mini", "48 18", "gcd(a, 32)", ":type gcd", ":type a / b", ":reset", "a"
    )
    assert out[:4] == ["gcd = 6", "16 : integer", "function (integer, integer): integer", "real"]
    assert "'a' is not declared" in err


def test_views_take_the_last_entry_and_change_nothing(repl):
    out, _ = repl(
        "Var x: integer;",
        "x := x + 1",
        ":postfix",
        ":machine",
        ":code",
        ":parser",
        ":ast 1 + 2",
        ":compare",
        ":symbols",
        "x",
    )
    text = "\n".join(out)
    for words in (
        "x 1 +",
        "program(x=2)",
        "store 1 (x)",
        "call name_stmt",
        "+\n├ 1\n└ 2",
        "ASTs agree",
        "x    │ variable",
    ):
        assert words in text
    assert out[-1] == "1 : integer"


def test_traces_can_be_switched(repl):
    out, err = repl(":trace postfix on", "1 + 2", ":trace postfix off", "3 * 4", ":quit", "5")
    assert out == ["traces: postfix", "3 : integer", "traces: none", "12 : integer"]
    assert "1 2 +" in err
    assert "*" not in err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (":tre", "did you mean tree?"),
        (":parser lr2", "no parser"),
        (":ast", "no entry yet"),
        (":load gone", "no such file"),
        (":type x := 1", "takes an expression"),
        (":", "no command"),
        ("1 + ;", "expected an expression"),
        ("Begin", "still open"),
    ],
)
def test_a_mistake_gets_a_message(repl, line, words):
    assert words in repl(line)[1]


def test_what_is_left_of_a_line_of_input_is_dropped(repl):
    out, _ = repl("Var n: integer; s: string;", "Read(n)", "1 2", "ReadLn(s)", "word", "s")
    assert out == ["'word' : string"]


def test_quit_is_obeyed_inside_an_unfinished_entry(repl):
    assert repl("Begin", "WriteLn(1", ":quit", ") End", "2 + 2")[0] == []


def test_a_begin_in_a_long_comment_opens_no_block(repl):
    out, _ = repl("Begin {", "begin begin", "} Write(1)", "End", "2")
    assert out == ["1", "2 : integer"]


def test_a_call_after_statements_gives_its_value(repl):
    assert repl("Var n: integer; n := -2; abs(n)")[0] == ["2 : integer"]
