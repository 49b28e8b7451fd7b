"""Calculates a file's formulas, so that viewers that never recalculate still show the right values."""
