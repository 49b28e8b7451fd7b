"""Messages between Python and VBA: one line of ASCII, key=value|key=value. Messages.bas is the other side."""

import re
import time
from collections.abc import Mapping
from pathlib import Path

Message = dict[str, str]

_SPECIAL = re.compile(r'[^ -~]|[%|="]')
_ESCAPE = re.compile("%([0-9A-Fa-f]{4})")


def escape(words: str) -> str:
    """Each UTF-16 unit that a code page, a message or a VBA string could mangle becomes %XXXX."""
    return _SPECIAL.sub(
        lambda match: "%" + match[0].encode("utf-16-be", "surrogatepass").hex("%", 2).upper(), words
    )


def unescape(words: str) -> str:
    units = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), words)
    return units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


def read_message(path: Path) -> Message:
    entries = (entry.partition("=") for entry in path.read_text(encoding="ascii").strip("\r\n").split("|"))
    return {key: unescape(words) for key, _, words in entries if key}


def write_message(path: Path, message: Mapping[str, str]) -> None:
    write_whole(path, "".join(f"{key}={escape(words)}|" for key, words in message.items()) + "\r\n")


def write_whole(path: Path, content: str) -> None:
    """A reader finds the old content or the new, never a part."""
    draft = path.with_name(path.name + ".part")
    draft.write_bytes(content.encode("ascii"))
    for _ in range(50):
        try:
            draft.replace(path)
        except PermissionError:
            # Windows refuses while VBA or a virus scanner has the file open.
            time.sleep(0.05)
        else:
            return
    draft.replace(path)
