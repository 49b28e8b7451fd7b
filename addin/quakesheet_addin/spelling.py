"""Signs spelt out for an encoding that lacks them."""

import codecs
import unicodedata

HANDLER = "quakesheet"
"""The name of the codec error handler that does it."""
_SPELT = {
    "β": "beta",
    "ν": "nu",
    "σ": "sigma",
    "√": "sqrt ",
    "−": "-",
    "–": "-",
    "•": "*",
    "·": "*",
    "′": "'",
}
_SPELT |= dict.fromkeys("“”«»", '"') | {"≤": "<=", "≥": ">=", "×": "x", "…": "..."}


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    spelt = (
        _SPELT.get(c) or unicodedata.normalize("NFKD", c)[0] for c in error.object[error.start : error.end]
    )
    return "".join(spelt).encode("ascii", "replace").decode(), error.end


codecs.register_error(HANDLER, _spell)


def spelt_for(encoding: str, words: str) -> str:
    """The words, with the signs that the encoding lacks spelt out."""
    return words.encode(encoding, HANDLER).decode(encoding)
