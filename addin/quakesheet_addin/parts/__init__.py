"""Sheets, inputs and results that several kinds of workbook share."""
