"""From a syntax tree to a checked program: names, types and constants. Start at `checker`."""
