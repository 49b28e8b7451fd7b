"""What passes between the runner and a worker, here or on another machine."""

import pickle
import struct
import traceback
from contextlib import suppress
from dataclasses import dataclass
from types import SimpleNamespace
from typing import IO, Any

READY = b"QuakeSheet worker ready\n"
_LENGTH = struct.Struct("<Q")


@dataclass(frozen=True)
class Order:
    """A pickled job, with the seconds after which its worker counts as hung."""

    key: str
    job: bytes
    patience: float


@dataclass(frozen=True)
class Answered:
    json: bytes
    seconds: float


@dataclass(frozen=True)
class Lost:
    """The job took its worker down on every try."""

    reason: str


@dataclass(frozen=True)
class Raised:
    """An exception on its way to the runner's caller. Its traceback survives even if it does not."""

    pickled: bytes
    traceback: str

    @classmethod
    def of(cls, error: BaseException) -> "Raised":
        pickled = b""
        with suppress(Exception):
            pickled = pickle.dumps(error)
        return cls(pickled, "".join(traceback.format_exception(error)))

    def exception(self) -> BaseException:
        try:
            error = pickle.loads(self.pickled)
        except Exception:
            return RuntimeError(self.traceback)
        error.add_note(f"In the worker:\n{self.traceback}")
        return error


Outcome = Answered | Lost | Raised


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(_LENGTH.pack(len(message)))
    pipe.write(message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    (length,) = _LENGTH.unpack(_read(pipe, _LENGTH.size))
    return _read(pipe, length)


def pack(value: Any) -> bytes:
    """As `pickle.dumps`, whose growing buffer costs several times more for a job that holds a record."""
    pieces: list[Any] = []
    pickle.dump(value, SimpleNamespace(write=pieces.append), pickle.HIGHEST_PROTOCOL)
    # A large array arrives as a view of its own memory, which may be in Fortran order.
    return b"".join(piece.raw() if isinstance(piece, pickle.PickleBuffer) else piece for piece in pieces)


def _read(pipe: IO[bytes], length: int) -> bytes:
    content = pipe.read(length)
    if len(content) < length:
        raise EOFError
    return content
