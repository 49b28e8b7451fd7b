"""The sheets of the kind `formulas`, whose results are ordinary formulas over pasted tables."""
