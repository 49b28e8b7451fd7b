"""LibreOffice as the real spreadsheet of the tests.

To look at a workbook's pages: python tests/libreoffice.py BOOK FOLDER
"""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
import pytest

# By default LibreOffice trusts the cached values of a file that it opens; mode 0 recalculates them all.
SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>{mode}</value></prop></item>
</oor:items>
"""


def require(program="soffice"):
    """The path of the program. Skips the test where it is absent, except in CI, where it fails."""
    found = shutil.which(program)
    if found is None:
        reason = f"{program} is not installed (Debian: libreoffice-calc and poppler-utils)"
        if os.environ.get("CI", "").lower() == "true":
            pytest.fail(reason)
        pytest.skip(reason)
    return found


def _convert(path, ending, target, recalculated):
    soffice = require()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        profile, out = Path(scratch, "profile"), Path(scratch, "out")
        (profile / "user").mkdir(parents=True)
        settings = SETTINGS.format(mode=0 if recalculated else 1)
        (profile / "user" / "registrymodifications.xcu").write_text(settings, encoding="utf-8")
        # A copy keeps LibreOffice's lock file out of the book's folder.
        copy = shutil.copyfile(path, Path(scratch, "book" + Path(path).suffix))
        command = [soffice, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
        command += ["--convert-to", ending, "--outdir", str(out), str(copy)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            try:
                output, _ = process.communicate(timeout=300)
            except BaseException:
                with contextlib.suppress(psutil.NoSuchProcess):
                    for child in psutil.Process(process.pid).children(recursive=True):
                        child.kill()
                process.kill()
                raise
        made = out / f"book.{ending}"
        if not made.exists():
            raise RuntimeError(f"LibreOffice could not convert {path}: {output.decode(errors='replace')}")
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(made, target)
    return target


def recalculate(path, out_folder):
    """The workbook as LibreOffice saves it, as .xlsx, after calculating every formula anew."""
    return _convert(path, "xlsx", Path(out_folder, f"{Path(path).stem}-recalculated.xlsx"), True)


def render(path, out_folder, *, recalculated=True, dpi=80):
    """One PNG for each printed page, in order. With `recalculated` false, cached values are shown."""
    pdftoppm = require("pdftoppm")
    stem = Path(path).stem
    pdf = _convert(path, "pdf", Path(out_folder, f"{stem}.pdf"), recalculated)
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([pdftoppm, "-png", "-r", str(dpi), pdf, Path(scratch, stem)], check=True, timeout=300)
        pages = sorted(Path(scratch).iterdir())
        return [Path(shutil.copyfile(page, Path(out_folder, page.name))) for page in pages]


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(*render(*sys.argv[1:]), sep="\n")
