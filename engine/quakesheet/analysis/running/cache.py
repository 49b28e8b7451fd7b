"""Answers kept between runs, as JSON text in one SQLite file.

The cache is only ever a saving: whatever goes wrong with it, a look-up misses and the run goes on.
"""

import os
import sqlite3
import time
import zlib
from collections import deque
from contextlib import suppress
from pathlib import Path

SIZE_LIMIT = 500 * 10**6
FILE_NAME = "answers-1.sqlite"
_LOCK_WAIT = 0.25
_REST = 5.0
"""Seconds to leave a failing cache alone, so that it does not slow every job."""
_UNSAVED_LIMIT = 10_000
# SQLite's complaint about a damaged file may itself not decode, and a damaged length may not fit in memory.
_FAULTS = (sqlite3.Error, OSError, ValueError, MemoryError)
_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
_SET_UP = """
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = NORMAL;
    PRAGMA journal_size_limit = 4000000;
    CREATE TABLE IF NOT EXISTS answers (key TEXT PRIMARY KEY, used REAL, checksum INTEGER, json BLOB);
    CREATE INDEX IF NOT EXISTS by_use ON answers (used);
"""


def cache_folder() -> Path:
    """The folder named by QUAKESHEET_CACHE, or else the user's cache folder. It may not exist yet."""
    if chosen := os.environ.get("QUAKESHEET_CACHE", "").strip().strip('"'):
        return Path(os.path.expanduser(chosen))  # noqa: PTH111 (Path's own raises where there is no home)
    import platformdirs

    return platformdirs.user_cache_path("quakesheet", appauthor=False)


class Cache:
    """Bounded in size: the answers used longest ago go first. Several runs may share it."""

    def __init__(self, folder: Path, limit: int = SIZE_LIMIT) -> None:
        self._path = folder.absolute() / FILE_NAME
        self._limit = limit
        self._database: sqlite3.Connection | None = None
        self._unmeasured = limit
        self._read_only = False
        self._unsaved: deque[tuple[str, float, int, bytes]] = deque(maxlen=_UNSAVED_LIMIT)
        self._used: list[tuple[float, str]] = []
        self._next_open = self._next_save = float("-inf")

    def get(self, key: str) -> bytes | None:
        if (database := self._open()) is None:
            return None
        try:
            row = database.execute("SELECT checksum, json FROM answers WHERE key = ?", (key,)).fetchone()
        except _FAULTS as error:
            self._discard_if_damaged(error)
            return None
        if row is None or not isinstance(row[1], bytes) or row[0] != _checksum(key, row[1]):
            return None
        self._used.append((time.time(), key))
        return row[1]

    def put(self, key: str, json: bytes) -> None:
        """Saved at once, so that a killed run keeps it."""
        self._unsaved.append((key, time.time(), _checksum(key, json), json))
        self._unmeasured += len(key) + len(json)
        if time.monotonic() >= self._next_save:
            self._save()

    def close(self) -> None:
        self._next_open = float("-inf")
        if self._unsaved or self._used:
            self._save()
        self._disconnect()

    def _save(self) -> None:
        if self._read_only and time.monotonic() >= self._next_open:
            # Whatever kept it from being written may have passed.
            self._disconnect()
        if (database := self._open()) is None:
            return
        try:
            with database:
                database.execute("BEGIN IMMEDIATE")
                database.executemany("UPDATE answers SET used = ? WHERE key = ?", self._used)
                database.executemany("INSERT OR REPLACE INTO answers VALUES (?, ?, ?, ?)", self._unsaved)
                if self._unmeasured > self._limit / 1000:
                    self._evict(database)
        except _FAULTS as error:
            self._next_save = time.monotonic() + _REST
            self._discard_if_damaged(error)
        else:
            self._unsaved.clear()
            self._used.clear()

    def _evict(self, database: sqlite3.Connection) -> None:
        """Freed pages are used again, so the file stops growing at the limit."""
        oldest = "DELETE FROM answers WHERE rowid = (SELECT rowid FROM answers ORDER BY used LIMIT 1)"
        while _bytes_in_use(database) > self._limit and database.execute(oldest).rowcount:
            pass
        self._unmeasured = 0

    def _open(self) -> sqlite3.Connection | None:
        if self._database is not None or time.monotonic() < self._next_open:
            return self._database
        self._next_open = time.monotonic() + _REST
        # Two runs that create the file together can refuse each other without waiting.
        for attempt in range(1, 4):
            try:
                self._path.parent.mkdir(parents=True, exist_ok=True)
                self._connect(read_only=False).executescript(_SET_UP)
                return self._database
            except _FAULTS as error:
                self._disconnect()
                self._discard_if_damaged(error)
                time.sleep(0.01 * attempt)
        # A folder that cannot be written may still be read; the checksums make that safe without locks.
        with suppress(*_FAULTS):
            self._connect(read_only=True)
        return self._database

    def _connect(self, read_only: bool) -> sqlite3.Connection:
        self._read_only = read_only
        name = f"{self._path.as_uri()}?mode=ro&immutable=1" if read_only else self._path
        self._database = sqlite3.connect(
            name, timeout=_LOCK_WAIT, isolation_level=None, check_same_thread=False, uri=read_only
        )
        return self._database

    def _disconnect(self) -> None:
        database, self._database = self._database, None
        if database is not None:
            with suppress(sqlite3.Error):
                database.close()

    def _discard_if_damaged(self, error: Exception) -> None:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        # Read without locks, a sound file can look damaged while another run writes to it.
        if not self._read_only and (code in _DAMAGED or isinstance(error, UnicodeDecodeError)):
            self._disconnect()
            with suppress(OSError):
                for ending in ("", "-wal", "-shm"):
                    self._path.with_name(FILE_NAME + ending).unlink(missing_ok=True)


def _checksum(key: str, json: bytes) -> int:
    """Covers the key too: a damaged index could otherwise return another job's sound answer."""
    return zlib.crc32(json, zlib.crc32(key.encode()))


def _bytes_in_use(database: sqlite3.Connection) -> int:
    pages, free, size = (
        database.execute(f"PRAGMA {name}").fetchone()[0]
        for name in ("page_count", "freelist_count", "page_size")
    )
    return (pages - free) * size
