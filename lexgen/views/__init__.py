"""What the `lexgen` command shows, as views that any format can write."""
