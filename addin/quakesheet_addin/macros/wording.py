"""What the macros say by themselves. VBA knows each text as Word_ and its key."""

from collections.abc import Mapping

from quakesheet.text import Language, Text
from quakesheet_addin.macros.project import constants

_BOTH = {
    "Working": Text("QuakeSheet is working...", "QuakeSheet está trabajando..."),
    "Failed": Text(
        "QuakeSheet could not do that. For the cure, type in a terminal: quakesheet doctor",
        "QuakeSheet no pudo hacerlo. Para conocer el remedio, escriba en una terminal: quakesheet doctor",
    ),
    "NoAnswer": Text(
        "Python did not answer. If QuakeSheet was moved or updated, close this program and type in a "
        "terminal: quakesheet install. For other causes: quakesheet doctor",
        "Python no respondió. Si QuakeSheet se movió o se actualizó, cierre este programa y escriba en una "
        "terminal: quakesheet install. Para otras causas: quakesheet doctor",
    ),
}
ADD_IN = _BOTH | {
    "NoWorkbook": Text(
        "Open a QuakeSheet workbook, or make one with New. In Protected View, press Enable Editing first.",
        "Abra un libro de QuakeSheet, o cree uno con Nuevo. En Vista protegida, pulse antes Habilitar edición.",
    ),
    "FileTypes": Text(
        "Workbook with buttons (*.xlsm),*.xlsm,Workbook without macros (*.xlsx),*.xlsx",
        "Libro con botones (*.xlsm),*.xlsm,Libro sin macros (*.xlsx),*.xlsx",
    ),
    "WindowsOnly": Text(
        "QuakeSheet: the QS_ functions need Excel for Windows.",
        "QuakeSheet: las funciones QS_ requieren Excel para Windows.",
    ),
    "NoLibrary": Text(
        "QuakeSheet: the DLL of xlwings did not load. Type in a terminal: quakesheet doctor",
        "QuakeSheet: no se cargó la DLL de xlwings. Escriba en una terminal: quakesheet doctor",
    ),
}
WORKBOOK = _BOTH | {
    "NoAddIn": Text(
        "This button needs the QuakeSheet add-in. You can read the workbook without it.\n\n"
        "To install it, close Excel and double-click install.cmd in QuakeSheet's folder. On a Mac, follow "
        "docs/excel.md.\n\n"
        "If it is installed already, type: quakesheet doctor",
        "Este botón necesita el complemento QuakeSheet. Puede leer el libro sin él.\n\n"
        "Para instalarlo, cierre Excel y haga doble clic en install.cmd, en la carpeta de QuakeSheet. En una "
        "Mac, siga docs/excel.md.\n\n"
        "Si ya está instalado, escriba: quakesheet doctor",
    ),
    "NoProgram": Text(
        "The program quakesheet was not found. Install uv (docs.astral.sh/uv), and type in a terminal opened "
        "in QuakeSheet's folder:\n\nuv tool install --python 3.12 .",
        "No se encontró el programa quakesheet. Instale uv (docs.astral.sh/uv) y escriba en una terminal "
        "abierta en la carpeta de QuakeSheet:\n\nuv tool install --python 3.12 .",
    ),
    "SaveFirst": Text(
        "In LibreOffice, QuakeSheet reads the saved file. Save your changes now?",
        "En LibreOffice, QuakeSheet lee el archivo guardado. ¿Guardar ahora los cambios?",
    ),
}


def module(texts: Mapping[str, Text], language: Language) -> str:
    return constants({f"Word_{key}": text.say(language) for key, text in texts.items()})
