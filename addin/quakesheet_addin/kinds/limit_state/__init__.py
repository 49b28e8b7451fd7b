"""The reliability of a limit state that the user types, by five methods side by side."""
