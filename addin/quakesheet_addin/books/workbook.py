"""The sheets and defined names of a workbook file."""

from collections.abc import Iterator
from dataclasses import replace

from lxml import etree

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.books.addresses import absolute_reference, on_sheet, parse_area
from quakesheet_addin.books.book import Area
from quakesheet_addin.books.cells import CellReader, plain_text, unescape
from quakesheet_addin.books.package import MAIN, RELATIONSHIP_ID, Element, Package
from quakesheet_addin.books.sheet import Sheet

# The format fixes the order of the workbook's elements, and Excel refuses any other.
_BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames", "calcPr")


class Workbook:
    """Sheets are parsed when first asked for. Names of sheets and defined names ignore letter case."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.root = package.xml(package.workbook)
        self.redefined: set[str] = set()
        links = {link.id: link for link in package.links(package.workbook)}
        self._tabs: list[str] = []
        self._worksheets: dict[str, tuple[str, str]] = {}
        for tab in self.root.iterfind(f"{MAIN}sheets/{MAIN}sheet"):
            name, link = unescape(tab.get("name", "")), links.get(tab.get(RELATIONSHIP_ID))
            self._tabs.append(name.lower())
            if link and link.kind == "worksheet":
                self._worksheets[name.lower()] = name, link.target
        self._loaded: dict[str, Sheet] = {}
        self._reader = CellReader(
            [
                plain_text(item)
                for part in package.targets(package.workbook, "sharedStrings")
                for item in package.xml(part).iterchildren(MAIN + "si")
            ]
        )

    def has_sheet(self, name: str) -> bool:
        return name.lower() in self._worksheets

    def sheet(self, name: str) -> Sheet:
        key = name.lower()
        if key not in self._loaded:
            if key not in self._worksheets:
                missing = Text(
                    f"there is no sheet '{name}'. Restore it, or start from a new template.",
                    f"no existe la hoja '{name}'. Restáurela o parta de una plantilla nueva.",
                )
                raise InputError(missing.about(self.package.label))
            self._loaded[key] = Sheet(self.package, *self._worksheets[key], self._reader)
        return self._loaded[key]

    def sheets(self) -> list[Sheet]:
        return [self.sheet(name) for name in self._worksheets]

    def has_changes(self) -> bool:
        return bool(self.redefined) or any(sheet.changed for sheet in self._loaded.values())

    def name_elements(self) -> Iterator[tuple[str | None, str, Element]]:
        """Each defined name's sheet (None for the whole workbook) and name, in lower case, and its XML."""
        tabs = {str(index): tab for index, tab in enumerate(self._tabs)}
        for element in self.root.findall(f"{MAIN}definedNames/{MAIN}definedName"):
            index = element.get("localSheetId")
            yield None if index is None else tabs.get(index, ""), element.get("name", "").lower(), element

    def _named_blocks(self, only: str | None = None) -> dict[str, tuple[Area, Element]]:
        # Copying a sheet copies its names with the copy as their scope, so the workbook's own name wins,
        # even when it is broken; and a name that several sheets claim means none of them.
        claims: dict[str, list[tuple[str | None, Element]]] = {}
        for scope, name, element in self.name_elements():
            if only in (None, name):
                claims.setdefault(name, []).append((scope, element))
        blocks = {}
        for name, claimants in claims.items():
            elements = [e for scope, e in claimants if scope is None] or [e for _, e in claimants]
            area = parse_area(elements[0].text or "") if len(elements) == 1 else None
            if area and self.has_sheet(area.sheet) and not name.startswith("_xlnm."):
                blocks[name] = replace(area, sheet=self._worksheets[area.sheet.lower()][0]), elements[0]
        return blocks

    def names(self) -> dict[str, Area]:
        return {name: area for name, (area, _) in self._named_blocks().items()}

    def define(self, name: str, area: Area) -> None:
        if area.rows < 1 or area.columns < 1:
            raise ValueError(f"a name needs at least one cell: {area}")
        area = replace(on_sheet(area), sheet=self.sheet(area.sheet).name)
        current, element = self._named_blocks(name.lower()).get(name.lower(), (None, None))
        if current == area:
            return
        if element is None:
            broken = (e for scope, key, e in self.name_elements() if scope is None and key == name.lower())
            element = next(broken, None)
        if element is None:
            element = etree.SubElement(self._section("definedNames"), MAIN + "definedName", name=name)
        element.text = absolute_reference(area)
        self.redefined.add(name.lower())
        self.package.touch(self.package.workbook)

    def show(self, name: str, shown: bool) -> None:
        locks = (each.get("lockStructure") for each in self.root.iter(MAIN + "workbookProtection"))
        if name.lower() not in self._tabs or {"1", "true"}.intersection(locks):
            return
        index = self._tabs.index(name.lower())
        tab = self.root.findall(f"{MAIN}sheets/{MAIN}sheet")[index]
        fronts = [view.get("activeTab", "0") for view in self.root.iter(MAIN + "workbookView")] or ["0"]
        if (tab.get("state", "visible") == "visible") != shown and (shown or str(index) not in fronts):
            tab.set("state", "visible" if shown else "hidden")
            self.package.touch(self.package.workbook)

    def _section(self, tag: str) -> Element:
        section = self.root.find(MAIN + tag)
        if section is None:
            earlier = [MAIN + other for other in _BEFORE_CALCULATION[: _BEFORE_CALCULATION.index(tag)]]
            section = etree.SubElement(self.root, MAIN + tag)
            list(self.root.iterchildren(*earlier))[-1].addnext(section)
        return section

    def flush(self) -> None:
        """Carries every change into the package, and asks Excel to recalculate on opening."""
        for sheet in self._loaded.values():
            sheet.flush()
            sheet.changed.clear()
            if sheet.lost_formulas:
                # Excel rebuilds this list, but calls it corrupt if it names a cell with no formula.
                self.package.unlink_all(self.package.workbook, "calcChain")
        self.redefined.clear()
        calculation = self._section("calcPr")
        if calculation.get("fullCalcOnLoad") not in ("1", "true"):
            calculation.set("fullCalcOnLoad", "1")
            self.package.touch(self.package.workbook)
