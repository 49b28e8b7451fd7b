"""What makes Excel for Windows block macros: its Trust Center settings, and a file's mark of the web."""

import re
import sys
from collections.abc import Callable
from pathlib import Path

from quakesheet.text import Text

Registry = Callable[[str, str], object]
"""The value of a name under a key of the user's or the machine's registry, or None."""

_USER, _POLICY = r"Software\Microsoft\Office\16.0", r"Software\Policies\Microsoft\Office\16.0"
_CENTER = Text(
    "In File > Options > Trust Center > Trust Center Settings,",
    "En Archivo > Opciones > Centro de confianza > Configuración del Centro de confianza,",
)
_ADMINISTRATOR = Text(
    "Your organisation has set this: ask its administrator.",
    "Lo fijó su organización: consulte a su administrador.",
)
_VBA_OFF = Text("VBA is switched off in Office.", "VBA está desactivado en Office.")
_DEFENDER = r"Software\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
DEFENDER_QUERY = (
    "$p = Get-MpPreference; $p.AttackSurfaceReductionRules_Ids; $p.AttackSurfaceReductionRules_Actions"
)
"""PowerShell that lists Defender's rules, whoever set them, and then the mode of each."""
_BLOCK, _WARN = "1", "6"
_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": Text(
        "Microsoft Defender forbids Office to start other programs, so Excel cannot start Python.",
        "Microsoft Defender prohíbe a Office iniciar otros programas, así que Excel no puede iniciar Python.",
    ),
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": Text(
        "Microsoft Defender forbids macros to call Windows, so it may block or remove the add-in.",
        "Microsoft Defender prohíbe a las macros llamar a Windows, así que puede bloquear o quitar el complemento.",
    ),
}
_UNBLOCK = Text(
    "Press Unblock in its notice, which lasts a day, or ask your administrator.",
    "Pulse Desbloquear en su aviso, lo que dura un día, o consulte a su administrador.",
)
_BLOCKS = (
    ((r"Common", "VbaOff", (1,)), _VBA_OFF, None),
    (
        (r"Excel\Security", "DisableAllAddins", (1,)),
        Text("Excel has all add-ins disabled.", "Excel tiene deshabilitados todos los complementos."),
        Text("allow them under Add-ins.", "permítalos en Complementos."),
    ),
    (
        (r"Excel\Security", "RequireAddinSig", (1,)),
        Text(
            "Excel accepts only signed add-ins, and this one is not signed.",
            "Excel solo acepta complementos firmados, y este no lo está.",
        ),
        Text("clear that box under Add-ins.", "desmarque esa casilla en Complementos."),
    ),
    (
        (r"Excel\Security\Trusted Locations", "AllLocationsDisabled", (1,)),
        Text(
            "Excel trusts no folder, not even the add-in's.",
            "Excel no confía en ninguna carpeta, ni en la del complemento.",
        ),
        Text("enable them under Trusted Locations.", "habilítelas en Ubicaciones de confianza."),
    ),
    (
        (r"Excel\Security", "VBAWarnings", (3, 4)),
        Text(
            "Excel blocks unsigned macros, so the buttons on Start will not work. The ribbon does not need them.",
            "Excel bloquea las macros sin firma, así que los botones de Inicio no funcionarán. La cinta no "
            "los necesita.",
        ),
        Text(
            "choose to disable macros with notification, under Macro Settings.",
            "elija deshabilitar las macros con notificación, en Configuración de macros.",
        ),
    ),
)


def blocking_settings(registry: Registry) -> list[Text]:
    """Each setting in the way, with its cure. A policy overrides the user's own choice."""
    found = []
    for (key, name, blocking), fault, cure in _BLOCKS:
        policy = registry(rf"{_POLICY}\{key}", name)
        if (registry(rf"{_USER}\{key}", name) if policy is None else policy) in blocking:
            own = cure and policy is None and _joined(_CENTER, cure)
            found.append(_joined(fault, own or _ADMINISTRATOR))
    return found


def blocking_policies(machine: Registry) -> list[Text]:
    """Those set for the whole computer by Group Policy."""
    return [_joined(_VBA_OFF, _ADMINISTRATOR)] if machine(rf"{_POLICY}\Common", "VbaOff") == 1 else []


def blocking_rules(machine: Registry, listing: str) -> list[Text]:
    """Defender's. `listing` answers DEFENDER_QUERY; Group Policy is read for a rule that it lacks."""
    words = listing.lower().split()
    rules = [word for word in words if re.fullmatch(r"[0-9a-f-]{36}", word)]
    modes = dict(zip(rules, filter(str.isdigit, words), strict=False))
    cures = {_BLOCK: _ADMINISTRATOR, _WARN: _UNBLOCK}
    return [
        _joined(fault, cure)
        for rule, fault in _RULES.items()
        if (cure := cures.get(modes.get(rule) or str(machine(_DEFENDER, rule))))
    ]


def _joined(fault: Text, cure: Text) -> Text:
    return Text(f"{fault.en} {cure.en}", f"{fault.es} {cure.es}")


def marks_of_the_web(book: Path) -> list[Text]:
    try:
        mark = Path(f"{book}:Zone.Identifier").read_text(encoding="ascii", errors="ignore")
    except OSError:
        return []
    cure = Text(
        "it came from the internet, so Excel blocks its macros. If you trust it, right-click the file, and "
        "tick Unblock in Properties. Or use the ribbon, which needs no macro of the workbook's.",
        "viene de internet, así que Excel bloquea sus macros. Si confía en él, haga clic derecho en el "
        "archivo y marque Desbloquear en Propiedades. O use la cinta, que no necesita las macros del libro.",
    )
    return [cure.about(book.name)] if re.search(r"ZoneId=[34]", mark) else []


def user_registry(key: str, name: str) -> object:
    return _registry("HKEY_CURRENT_USER", key, name)


def machine_registry(key: str, name: str) -> object:
    return _registry("HKEY_LOCAL_MACHINE", key, name)


def _registry(root: str, key: str, name: str) -> object:
    value = None
    if sys.platform == "win32":
        import winreg

        try:
            with winreg.OpenKey(getattr(winreg, root), key) as opened:
                value = winreg.QueryValueEx(opened, name)[0]
        except OSError:
            value = None
    return value
