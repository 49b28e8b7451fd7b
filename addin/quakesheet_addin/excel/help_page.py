"""The page that the Help button opens. It needs no network."""

from collections.abc import Iterable
from html import escape

from quakesheet import __version__
from quakesheet.text import Language, Text
from quakesheet_addin.functions import FUNCTIONS
from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.macros.ribbon import GROUPS

_STYLE = (
    "body{font:16px/1.45 sans-serif;max-width:52em;margin:2em auto;padding:0 1em}"
    "dt{font-weight:bold;margin-top:.5em}h3{font:bold 1em monospace;margin-top:2em}"
)
_TROUBLE = Text(
    "If something fails, press Self-test. If that fails too, press Support file, and send the file that it saves.",
    "Si algo falla, pulse Autoprueba. Si también falla, pulse Archivo de soporte y envíe el archivo que guarda.",
)


def help_page(language: Language) -> str:
    def tag(name: str, words: Text | str) -> str:
        return f"<{name}>{escape(words if isinstance(words, str) else words.say(language))}</{name}>"

    def terms(pairs: Iterable[tuple[Text | str, Text]]) -> str:
        return f"<dl>{''.join(tag('dt', term) + tag('dd', meaning) for term, meaning in pairs)}</dl>"

    parts = [
        f'<!doctype html><html lang="{language}"><meta charset="utf-8"><style>{_STYLE}</style>',
        tag("title", "QuakeSheet"),
        tag("h1", f"QuakeSheet {__version__}"),
        tag("p", _TROUBLE),
        tag("h2", Text("Buttons", "Botones")),
        terms((button.label, button.help) for _, buttons in GROUPS for button in buttons),
        tag("h2", Text("Workbooks", "Libros")),
        terms((layout.title, layout.purpose) for layout in map(layout_of, kind_names())),
        tag("h2", Text("Worksheet functions (Windows only)", "Funciones de hoja (solo en Windows)")),
    ]
    for function in FUNCTIONS.values():
        parts += [tag("h3", function.signature), tag("p", function.help)]
        parts.append(terms((argument.name, argument.help) for argument in function.arguments))
    return "\n".join(parts)
