"""From text to an abstract syntax tree, by any of six parsers. Start reading at `parsers`."""
