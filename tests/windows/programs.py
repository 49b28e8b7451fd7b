"""Stand-ins for the programs of Windows that Wine lacks. None uses the network."""

import re
import shutil
import sys
from pathlib import Path
from zipfile import ZipFile

FOLDER = Path("C:/stand-ins")


def curl(*arguments):
    if (FOLDER / "offline").exists():
        sys.exit("curl: (6) Could not resolve host")
    version = re.search(r"/download/([0-9.]+)/uv-x86_64-pc-windows-msvc.zip$", arguments[-1])[1]
    shutil.copyfile(FOLDER / f"uv-{version}.zip", arguments[arguments.index("--output") + 1])


def tar(option, archive, member):
    assert option == "-xf"
    ZipFile(archive).extract(member)


def tasklist(*_):
    print(
        "EXCEL.EXE    4321 Console" if (FOLDER / "excel-is-open").exists() else "INFO: No tasks are running."
    )


def viewer(path):
    shutil.copyfile(path, FOLDER / f"viewed{Path(path).suffix}")


if __name__ == "__main__":
    globals()[Path(sys.argv[0]).stem.lower()](*sys.argv[1:])
