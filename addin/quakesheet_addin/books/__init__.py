"""Access to the cells of a workbook."""
