"""The QuakeSheet tab. Each control's tag is the action that it asks for."""

from dataclasses import dataclass

from lxml import etree

from quakesheet.text import Language, Text
from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.layout.units import SYSTEMS

_NAMESPACE = "http://schemas.microsoft.com/office/2006/01/customui"
_CALLBACK = "QuakeSheetRibbon"


@dataclass(frozen=True)
class Button:
    """`image` is the name of one of Office's own icons."""

    action: str
    image: str
    label: Text
    help: Text


NEW = Button(
    "new",
    "FileNew",
    Text("New", "Nuevo"),
    Text(
        "Makes a workbook, filled with an example that runs as it is.",
        "Crea un libro, con un ejemplo que se puede ejecutar tal cual.",
    ),
)
RECORDS = Button(
    "records",
    "FileOpen",
    Text("Add records", "Agregar registros"),
    Text(
        "Lists the horizontal channels of the files that you choose in the table of records.",
        "Anota en la tabla de registros los canales horizontales de los archivos que elija.",
    ),
)
CHECK = Button(
    "check",
    "AcceptInvitation",
    Text("Check", "Revisar"),
    Text(
        "Finds faults in the inputs, and says roughly how long a run takes.",
        "Busca errores en los datos y estima cuánto tarda la ejecución.",
    ),
)
RUN = Button(
    "run",
    "MacroPlay",
    Text("Run", "Ejecutar"),
    Text(
        "Analyses the workbook as it is now, saved or not. Go on working: the status bar shows the progress.",
        "Analiza el libro como está ahora, guardado o no. Siga trabajando: la barra de estado da el avance.",
    ),
)
CANCEL = Button(
    "cancel",
    "DeclineInvitation",
    Text("Cancel", "Cancelar"),
    Text(
        "Stops this workbook's run. The next one takes up the analyses already done.",
        "Detiene la ejecución de este libro. La siguiente retoma los análisis ya hechos.",
    ),
)
REVIEW = Button(
    "review",
    "FileSaveAs",
    Text("Reviewer copy", "Copia para revisión"),
    Text(
        "Saves beside the workbook a copy that needs neither macros nor QuakeSheet.",
        "Guarda junto al libro una copia que no necesita macros ni QuakeSheet.",
    ),
)
REPORT = Button(
    "report",
    "FilePrintPreview",
    Text("Report", "Memoria de cálculo"),
    Text(
        "Saves the calculation report beside the workbook, as a PDF.",
        "Guarda junto al libro la memoria de cálculo, en PDF.",
    ),
)
SELF_TEST = Button(
    "selftest",
    "ControlsGallery",
    Text("Self-test", "Autoprueba"),
    Text(
        "Proves this installation by running a small building, in about a minute.",
        "Comprueba esta instalación con un edificio pequeño, en cerca de un minuto.",
    ),
)
SUPPORT = Button(
    "support",
    "FileSendAsAttachment",
    Text("Support file", "Archivo de soporte"),
    Text(
        "Saves in Documents a file to send when something fails, in about a minute. It holds no building data.",
        "Guarda en Documentos, en cerca de un minuto, un archivo para enviar si algo falla. No lleva datos de "
        "sus edificios.",
    ),
)
HELP = Button(
    "help",
    "Help",
    Text("Help", "Ayuda"),
    Text("Explains the buttons and the QS_ functions.", "Explica los botones y las funciones QS_."),
)
GROUPS = (
    (Text("Workbook", "Libro"), (NEW, RECORDS)),
    (Text("Analysis", "Análisis"), (CHECK, RUN, CANCEL)),
    (Text("For reviewers", "Para revisión"), (REVIEW, REPORT)),
    (Text("Support", "Soporte"), (SELF_TEST, SUPPORT, HELP)),
)


def ribbon(language: Language) -> bytes:
    root = etree.Element(f"{{{_NAMESPACE}}}customUI", nsmap={None: _NAMESPACE})
    tab = _add(_add(_add(root, "ribbon"), "tabs"), "tab", id="qs_tab", label="QuakeSheet")
    for number, (title, buttons) in enumerate(GROUPS):
        group = _add(tab, "group", id=f"qs_group{number}", label=title.say(language))
        for button in buttons:
            looks = {"id": f"qs_{button.action}", "imageMso": button.image, "size": "large"}
            looks |= {"label": button.label.say(language), "supertip": button.help.say(language)}
            if button is NEW:
                _list_kinds(_add(group, "menu", **looks), language)
            else:
                _add(group, "button", **looks, tag=button.action, onAction=_CALLBACK)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


def _list_kinds(menu: etree._Element, language: Language) -> None:
    for units, system in SYSTEMS.items():
        _add(menu, "menuSeparator", id=f"qs_{units}", title=system.say(language))
        for kind in kind_names():
            identity, label = f"qs_{units}_{kind.replace('-', '_')}", layout_of(kind).title.say(language)
            _add(menu, "button", id=identity, label=label, tag=f"new {kind} {units}", onAction=_CALLBACK)


def _add(parent: etree._Element, element: str, /, **attributes: str) -> etree._Element:
    return etree.SubElement(parent, f"{{{_NAMESPACE}}}{element}", attributes)
