"""What the add-in starts: `answer REQUEST` for a button, `work RUN`, or `serve CLSID` for the functions.

The doctor's `probe` does nothing: that it starts is the proof.
"""

import atexit
import os
import sys
from pathlib import Path


def main(role: str, argument: str) -> None:
    # Excel's current folder may be the workbook's, and Windows looks there for programs and DLLs.
    os.chdir(Path(sys.executable).parent)
    try:
        _act(role, argument)
    except Exception as error:
        # Excel shows nothing that this process prints.
        from quakesheet_addin.excel.error_log import log_failure
        from quakesheet_addin.excel.places import places

        log_failure(places().exchange, "Python ended without answering Excel.", error)
        raise
    finally:
        _leave_excel_alone()


def _act(role: str, argument: str) -> None:
    if role == "answer":
        from quakesheet_addin.excel.answering import answer_file

        answer_file(Path(argument))
    elif role == "work":
        from quakesheet_addin.excel.runs import Run
        from quakesheet_addin.excel.working import work

        work(Run(Path(argument)))
    elif role == "serve":
        from quakesheet_addin.excel.serving import serve

        serve(argument)
    elif role != "probe":
        sys.exit(__doc__)


def _leave_excel_alone() -> None:
    """Drops what xlwings does as Python exits.

    On Windows it kills every Excel process that has no workbook window of its own, such as the one behind
    Protected View. On a Mac it runs whatever macro is named CleanUp.
    """
    for name in ("xlwings._xlwindows", "xlwings._xlmac"):
        if bridge := sys.modules.get(name):
            atexit.unregister(bridge.cleanup)


if __name__ == "__main__":
    main(*sys.argv[1:])
