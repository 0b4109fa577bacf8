"""What `minilang grammar` shows."""
