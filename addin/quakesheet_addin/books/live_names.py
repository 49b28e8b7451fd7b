"""The defined names of a workbook that is open in Excel, with as few calls to Excel as can be."""

import logging
from collections.abc import Callable
from functools import partial
from typing import Any

from quakesheet_addin.books.addresses import absolute_reference, parse_area
from quakesheet_addin.books.book import Area

LISTING_MACRO = "'quakesheet.xlam'!QuakeSheetNames"


class LiveNames:
    """`areas` holds the workbook's own names that refer to one block of its cells, in lower case."""

    def __init__(self, workbook: Any, *, by_macro: bool) -> None:
        self._names = workbook.names
        self._setters: dict[str, Callable[[str], None]] = {}
        listed = (by_macro and self._list_by_macro(workbook)) or self._list_one_by_one()
        # A sheet's own names come as Sheet!name, and are none of ours.
        own = {name: parse_area(reference) for name, reference in listed if "!" not in name}
        # Brackets mean another workbook, and a colon a run of sheets.
        self.areas = {name: area for name, area in own.items() if area and not {"[", ":"} & set(area.sheet)}

    def point(self, name: str, area: Area) -> None:
        """Tells Excel. `areas` is the caller's to keep up to date."""
        setter = self._setters.get(name) or partial(self._names.add, name)
        setter("=" + absolute_reference(area))

    def _list_by_macro(self, workbook: Any) -> list[tuple[str, str]]:
        """Empty if the add-in does not answer."""
        try:
            lines = workbook.app.macro(LISTING_MACRO)(workbook.name).split("\n")
            listed = [(name.lower(), reference) for name, reference in (ln.split("\t", 1) for ln in lines)]
        except Exception:
            logging.getLogger(__name__).exception("The add-in did not list the names.")
            return []
        # A copied sheet has twins of our names, and Names.Add could move the twin.
        twinned = {name.rpartition("!")[2] for name, _ in listed if "!" in name}
        for index, (name, _) in enumerate(listed, 1):
            if name in twinned:
                self._setters[name] = partial(setattr, self._names.api(index), "RefersTo")
        return listed

    def _list_one_by_one(self) -> list[tuple[str, str]]:
        found = {defined.name.lower(): defined for defined in self._names}
        self._setters = {name: partial(setattr, defined, "refers_to") for name, defined in found.items()}
        return [(name, defined.refers_to or "") for name, defined in found.items()]
