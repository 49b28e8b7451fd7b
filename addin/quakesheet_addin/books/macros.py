"""Makes a workbook's content agree with its ending: Excel refuses to open a file where the two differ."""

import re

from lxml import etree

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.books.package import CONTENT_TYPES, MAIN, RELATIONSHIP_ID, Element, Package

WORKBOOK_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
}
_VML_SHAPE = re.compile(rb"<(\w+):shape\s.*?</\1:shape>", re.DOTALL)
_SHAPE_NUMBER = re.compile(rb"_x0000_s(\d+)")


def check_convertible(package: Package, ending: str) -> None:
    kinds = {link.kind for link in package.links(package.workbook)}
    if ending == ".xlsx" and kinds & {"xlMacrosheet", "xlIntlMacrosheet"}:
        problem = Text(
            "this workbook has Excel 4 macro sheets, which an .xlsx file cannot hold. Delete them first.",
            "el libro tiene hojas de macros de Excel 4, que un archivo .xlsx no admite. Elimínelas primero.",
        )
        raise InputError(problem.about(package.label))


def convert(package: Package, ending: str) -> None:
    """An .xlsx loses the macros, and the buttons and ribbon that call them."""
    check_convertible(package, ending)
    if ending == ".xlsx":
        _strip_macros(package)
    types = package.xml(CONTENT_TYPES)
    name = "/" + package.workbook
    entry = next((entry for entry in types if entry.get("PartName") == name), None)
    if entry is None:
        entry = etree.SubElement(types, etree.QName(etree.QName(types).namespace, "Override"), PartName=name)
    if entry.get("ContentType") != WORKBOOK_TYPES[ending]:
        entry.set("ContentType", WORKBOOK_TYPES[ending])
        package.touch(CONTENT_TYPES)


def _strip_macros(package: Package) -> None:
    if not package.targets(package.workbook, "vbaProject"):
        return
    package.unlink_all(package.workbook, "vbaProject")
    types = package.xml(CONTENT_TYPES)
    for entry in list(types):
        if "vbaProject" in entry.get("ContentType", ""):
            ending = f".{entry.get('Extension')}"
            if any(part.endswith(ending) for part in package.parts):
                entry.set("ContentType", "application/octet-stream")
            else:
                types.remove(entry)
    remove_buttons(package)


def remove_buttons(package: Package) -> None:
    """Removes buttons, ActiveX controls and ribbon. Other shapes stay, but no longer call a macro."""
    package.unlink_all("", "extensibility")
    for sheet in package.targets(package.workbook, "worksheet"):
        buttons = _remove_legacy_buttons(package, sheet) | _remove_controls(package, sheet)
        for drawing in package.targets(sheet, "drawing"):
            _clean_drawing(package, drawing, buttons)


def _remove_legacy_buttons(package: Package, sheet: str) -> set[str]:
    """Returns the numbers of the shapes removed. VML is often ill-formed XML, so it is treated as text."""
    numbers: set[str] = set()

    def without_button(shape: re.Match[bytes]) -> bytes:
        if re.search(rb"ObjectType=[\"']Button", shape[0]):
            numbers.update(number.decode() for number in _SHAPE_NUMBER.findall(shape[0]))
            return b""
        return re.sub(rb"<(\w+):FmlaMacro>.*?</\1:FmlaMacro>", b"", shape[0], flags=re.DOTALL)

    for link in package.links(sheet):
        if link.kind != "vmlDrawing" or link.target not in package.parts:
            continue
        before = package.parts[link.target]
        after = package.parts[link.target] = _VML_SHAPE.sub(without_button, before)
        if after != before and not _VML_SHAPE.search(after):
            root = package.xml(sheet)
            root[:] = [element for element in root if element.get(RELATIONSHIP_ID) != link.id]
            package.touch(sheet)
            package.unlink(sheet, link.id)
    return numbers


def _remove_controls(package: Package, sheet: str) -> set[str]:
    unwanted = {
        link.id
        for link in package.links(sheet)
        if link.kind == "control"
        or (link.kind == "ctrlProp" and package.xml(link.target).get("objectType") == "Button")
    }
    numbers = set()
    for control in list(package.xml(sheet).iter(MAIN + "control")):
        package.touch(sheet)
        if control.get(RELATIONSHIP_ID) in unwanted:
            numbers.add(control.get("shapeId"))
            _remove_with_wrappers(control)
        for properties in control.iter(MAIN + "controlPr"):
            properties.attrib.pop("macro", None)
    for link_id in unwanted:
        package.unlink(sheet, link_id)
    return numbers


def _clean_drawing(package: Package, drawing: str, buttons: set[str]) -> None:
    root = package.xml(drawing)
    for shape in list(root.iter("{*}sp", "{*}pic", "{*}cxnSp", "{*}graphicFrame")):
        identity = shape.find("*/{*}cNvPr")
        wrapped = next(shape.iterancestors("{*}AlternateContent"), None) is not None
        if wrapped and identity is not None and identity.get("id") in buttons:
            anchor = shape.getparent()
            _remove_with_wrappers(anchor if anchor.tag.endswith("Anchor") else shape)
            package.touch(drawing)
        elif shape.get("macro"):
            shape.set("macro", "")
            package.touch(drawing)


def _remove_with_wrappers(element: Element) -> None:
    """Removes an element, and the containers that may not be left empty."""
    while (parent := element.getparent()) is not None:
        parent.remove(element)
        is_wrapper = etree.QName(parent).localname in ("Choice", "Fallback", "AlternateContent", "controls")
        if not is_wrapper or any(len(child) or child.attrib for child in parent):
            return
        element = parent
