"""What the commands, the REPL and the page show. `catalogue` lists the views of a program."""
