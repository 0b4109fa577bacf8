"""The public interface, which later releases must keep."""

import pytest

import lexgen
import minilang
import minilang.grammar


def test_the_public_names():
    assert minilang.__all__ == ["Diagnostic", "Error", "Token", "check", "parse", "run", "tokenize"]
    assert minilang.grammar.__all__ == ["Grammar", "lr_table"]
    assert lexgen.__all__ == ["DFA", "Diagnostic", "Error", "Scanner", "Token", "compile"]


def test_run_reads_input_with_either_line_end():
    source = "Var s: string; n: integer; Begin ReadLn(s); ReadLn(n); Write(s, n) End."
    assert minilang.run(source, input="a\r\n1\r\n") == minilang.run(source, "a\n1") == "a1"


def test_an_error_carries_its_diagnostics_and_the_output_so_far():
    with pytest.raises(minilang.Error) as caught:
        minilang.run("Begin Write(1);\nWrite(1 div 0) End.")
    (found,) = caught.value.diagnostics
    assert (found.phase, found.line, found.column, caught.value.output) == ("runtime", 2, 9, "1")
    assert str(caught.value) == "<text>:2:9: runtime error: division by zero"


def test_tokens_count_columns_in_code_points():
    tokens = minilang.tokenize("\ufeff'😀' BEGIN\r\n1..5")
    assert [(t.kind, t.text, t.line, t.column) for t in tokens] == [
        ("string", "'😀'", 1, 1),
        ("begin", "BEGIN", 1, 5),
        ("integer", "1", 2, 1),
        ("..", "..", 2, 2),
        ("integer", "5", 2, 4),
    ]


def test_different_programs_have_different_trees():
    assert minilang.parse("Begin x := 1 + 2 End.") != minilang.parse("Begin x := 1 - 2 End.")
    assert minilang.parse("Begin x End.") != minilang.parse("Begin  x End.")


@pytest.mark.parametrize("function", [minilang.parse, minilang.check, minilang.run])
def test_an_unknown_parser_is_named(function):
    with pytest.raises(minilang.Error, match="no parser 'lr2'"):
        function("Begin End.", parser="lr2")


def test_things_show_themselves_in_a_notebook():
    grammar = minilang.grammar.Grammar.parse("S -> a S | b")
    assert "| 1 | S → a S |" in grammar._repr_mimebundle_()["text/markdown"]
    assert "<svg" in lexgen.compile("ab*")._repr_mimebundle_()["image/svg+xml"]
    assert ">writeln<" in minilang.parse("Begin WriteLn End.")._repr_mimebundle_()["image/svg+xml"]


def test_a_deep_tree_has_a_short_repr():
    tree = minilang.parse(f"Begin x := {'+'.join('1' * 5000)} End.")
    assert "Binary(...)" in repr(tree)
