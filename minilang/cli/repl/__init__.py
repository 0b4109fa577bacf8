"""The REPL. `loop` reads entries, from `editor` or from a pipe, and `session` carries them out."""
