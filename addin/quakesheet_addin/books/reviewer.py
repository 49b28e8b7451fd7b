"""The copy of a workbook for someone who has neither the add-in nor macros."""

import re
from pathlib import Path

from lxml import etree

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.books import charts, macros, saving
from quakesheet_addin.books.addresses import address
from quakesheet_addin.books.book import CellError
from quakesheet_addin.books.calculation.calculator import Calculator
from quakesheet_addin.books.calculation.evaluation import Functions
from quakesheet_addin.books.calculation.syntax import parse
from quakesheet_addin.books.cells import UNCALCULATED
from quakesheet_addin.books.package import MAIN, RELATIONSHIP_ID, Element, Package
from quakesheet_addin.books.workbook import Workbook

_FORMULA_TAGS = (
    "f",
    "formula",
    "formula1",
    "formula2",
    "definedName",
    "calculatedColumnFormula",
    "totalsRowFormula",
)
_RULE_TAGS = ("{*}cfRule", "{*}dataValidation")
_RULE_LISTS = ("conditionalFormatting", "conditionalFormattings", "dataValidations", "ext", "extLst")
# Text in quotes is matched only to be passed over. A table's column may also be called [1].
_LINK_NUMBER = re.compile(r'"[^"]*"|(?<![\w\]\[@])\[(\d+)\]')
_ADD_IN_NUMBER = re.compile(rb"\[(\d+)\]!QS_", re.IGNORECASE)
_NO_VALUE = Text(
    "this QS_ formula has no value to put in the copy. Correct its arguments, or open the workbook in Excel "
    "with the QuakeSheet add-in and save it.",
    "esta fórmula QS_ no tiene un valor que poner en la copia. Corrija sus argumentos, o abra el libro en "
    "Excel con el complemento QuakeSheet y guárdelo.",
)


def write_reviewer_copy(source: Path, target: Path, functions: Functions) -> None:
    """Writes an .xlsx in which formulas that use the add-in are values, and all others still calculate."""
    if target.suffix.lower() != ".xlsx" or saving.same_file(source, target):
        problem = Text(
            "the reviewer's copy needs a name of its own that ends in .xlsx.",
            "la copia para el revisor necesita un nombre propio que termine en .xlsx.",
        )
        raise InputError(problem.about(str(target)))
    package = Package(saving.load(source), str(source))
    workbook = Workbook(package)
    links = _add_in_links(package)
    calculator = Calculator(workbook, functions)
    charts.refresh(package, calculator)
    calculator.store()
    _freeze(workbook, calculator)
    workbook.flush()
    _remove_rules_and_names(workbook, calculator)
    _remove_links(package, links)
    macros.remove_buttons(package)
    macros.convert(package, ".xlsx")
    saving.save(package.to_bytes(), target, None, divert=False)


def _uses_add_in(formula: str | None, sheet: str, calculator: Calculator) -> bool:
    return any(
        word.startswith("QS_")
        for _, part in calculator.with_names(parse(formula or ""), sheet.lower())
        if part
        for word, _ in part.mentioned("function")
    )


def _freeze(workbook: Workbook, calculator: Calculator) -> None:
    problems = []
    for sheet in workbook.sheets():
        using = {at: f for at, f in sheet.formulas.items() if _uses_add_in(f.text, sheet.name, calculator)}
        # #NAME? is what a spreadsheet without the add-in leaves in place of a value.
        empty = {f.home for at, f in using.items() if sheet.values[at] in (UNCALCULATED, CellError("#NAME?"))}
        problems += [
            _NO_VALUE.about(f"{workbook.package.label}, {sheet.name}!{address(*at)}") for at in sorted(empty)
        ]
        for at in using:
            sheet.freeze(at)
    if problems:
        raise InputError(*problems)


def _remove_rules_and_names(workbook: Workbook, calculator: Calculator) -> None:
    """Removes what else would call the add-in: formats, validations, tables' columns and names."""
    package = workbook.package
    for sheet in workbook.sheets():
        for part in (sheet.part, *package.targets(sheet.part, "table")):
            rules = package.xml(part).iter(*_RULE_TAGS, "{*}calculatedColumnFormula", "{*}totalsRowFormula")
            for rule in list(rules):
                if any(_uses_add_in(text, sheet.name, calculator) for text in rule.itertext()):
                    _remove_rule(rule)
                    package.touch(part)
    for scope, _, element in workbook.name_elements():
        if _uses_add_in(element.text, scope or "", calculator):
            _remove_rule(element)
            package.touch(package.workbook)


def _remove_rule(rule: Element) -> None:
    parent = rule.getparent()
    parent.remove(rule)
    if "count" in parent.attrib:
        parent.set("count", str(len(parent)))
    is_empty = all(etree.QName(child).localname == "sqref" for child in parent)
    if is_empty and etree.QName(parent).localname in (*_RULE_LISTS, "definedNames", "externalReferences"):
        _remove_rule(parent)


def _add_in_links(package: Package) -> set[int]:
    """The numbers by which formulas call the linked files that are the add-in."""
    numbers = {
        int(number) for content in package.parts.values() for number in _ADD_IN_NUMBER.findall(content)
    }
    parts = {link.id: link.target for link in package.links(package.workbook)}
    for number, entry in enumerate(package.xml(package.workbook).iter(MAIN + "externalReference"), 1):
        files = package.links(parts.get(entry.get(RELATIONSHIP_ID), "missing"))
        if any(re.search(r"quakesheet[^/\\]*\.xlam$", file.target, re.IGNORECASE) for file in files):
            numbers.add(number)
    return numbers


def _remove_links(package: Package, numbers: set[int]) -> None:
    entries = list(package.xml(package.workbook).iter(MAIN + "externalReference"))
    for number, entry in enumerate(entries, 1):
        if number in numbers:
            package.unlink(package.workbook, entry.get(RELATIONSHIP_ID))
            _remove_rule(entry)
            package.touch(package.workbook)
    if not numbers or numbers >= set(range(1, len(entries) + 1)):
        return

    def renumbered(match: re.Match[str]) -> str:
        return f"[{int(match[1]) - sum(n < int(match[1]) for n in numbers)}]" if match[1] else match[0]

    # Formulas call the other linked files by their place in the list.
    for part, content in package.parts.items():
        if part.endswith(".xml") and re.search(rb"\[\d+\]", content):
            for element in package.xml(part).iter(*("{*}" + tag for tag in _FORMULA_TAGS)):
                if element.text and (text := _LINK_NUMBER.sub(renumbered, element.text)) != element.text:
                    element.text = text
                    package.touch(part)
