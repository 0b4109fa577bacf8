"""From a checked program to its output: stack code, and the machine that runs it."""
