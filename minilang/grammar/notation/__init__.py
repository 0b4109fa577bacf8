"""Grammars and sentences as people write them, and back to text.

`words` cuts the text up; `arrows` or `yacc` gathers the words into rules; `compact` splits
run-together symbols; `customs` reads what books leave to the reader; `brackets` reads EBNF's
operators; and `reader` makes the grammar.
"""
