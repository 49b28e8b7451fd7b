"""The workbook for results from any program: paste them, and its formulas do the rest."""
