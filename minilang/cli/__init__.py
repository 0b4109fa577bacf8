"""The `minilang` command and the REPL. Start at `main`."""
