"""The kinds of workbook. Each folder here is all of one kind, and its layout.py defines `LAYOUT`."""

from quakesheet_addin.registry import kind_names, layout_of

__all__ = ["kind_names", "layout_of"]
