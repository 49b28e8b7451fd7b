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
    if role == "answer":
        from quakesheet_addin.excel.answering import answer_file

        answer_file(Path(argument))
        # On a Mac, xlwings ends by running whatever macro is named CleanUp.
        if on_mac := sys.modules.get("xlwings._xlmac"):
            atexit.unregister(on_mac.cleanup)
    elif role == "work":
        from quakesheet_addin.excel.runs import Run
        from quakesheet_addin.excel.working import work

        work(Run(Path(argument)))
    elif role == "serve":
        from quakesheet_addin.excel.serving import serve

        serve(argument)
    elif role != "probe":
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
