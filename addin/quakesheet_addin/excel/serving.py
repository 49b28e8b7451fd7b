"""The process that answers worksheet functions, on Windows. It ends with Excel."""

UDF_MODULE = "quakesheet_addin.functions.udfs"


def serve(clsid: str) -> None:
    import xlwings

    # Loaded with no workbook: on a first call, xlwings would look for code in the workbook's sheets.
    xlwings.get_udf_module(UDF_MODULE, None)
    xlwings.serve(clsid)
