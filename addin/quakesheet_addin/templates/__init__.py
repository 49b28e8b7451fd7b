"""New workbooks, drawn with XlsxWriter."""

from quakesheet_addin.templates.build import write_template

__all__ = ["write_template"]
