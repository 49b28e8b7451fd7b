"""The conditions of an analysis, and the results and Check sheet of one analysed frame."""
