"""The process that answers worksheet functions, on Windows. It ends with Excel."""

import os
from collections.abc import MutableMapping
from pathlib import Path

from quakesheet_addin.excel import error_log
from quakesheet_addin.excel.bridge import load_xlwings
from quakesheet_addin.excel.places import places

UDF_MODULE = "quakesheet_addin.functions.udfs"


def serve(clsid: str) -> None:
    mend_environment(os.environ)
    xlwings = load_xlwings()
    # Loaded with no workbook: on a first call, xlwings would look for code in the workbook's sheets.
    xlwings.get_udf_module(UDF_MODULE, None)
    with error_log.kept_in(places().exchange):
        xlwings.serve(clsid)


def mend_environment(environment: MutableMapping[str, str], ansi: str = "mbcs", oem: str = "oem") -> None:
    """xlwings's DLL reads Excel's environment in the OEM code page and passes it on as ANSI: José becomes Jos‚."""

    def recoded(value: str) -> str:
        return value.encode(ansi, errors="replace").decode(oem, errors="replace")

    profile = environment.get("USERPROFILE", "")
    if not Path(profile).is_dir() and Path(recoded(profile)).is_dir():
        environment.update(
            {name: recoded(value) for name, value in environment.items() if not value.isascii()}
        )
