"""The one way in which a workbook declares a building, and reads it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.structure import Building, Materials, Members, Storey
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Field, Form, Sheet, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.building import building, steel
from quakesheet_addin.parts.building.member_tables import MemberTables, rows_of
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

WIDTHS = (15, 19, 19, 16, 19, 36)
MATERIAL_FORMS = (*building.MATERIALS.forms, *steel.MATERIAL.forms)


@dataclass(frozen=True)
class BuildingInput:
    """A building's plan, storeys, materials and members.

    A workbook with one building has a `choice` of where its members come from. One with several has a
    `name_column` in every table instead, and each frame takes the tables in which its name stands.
    """

    members: Mapping[str, MemberTables]
    """The member tables for each option of `choice`. Options that are not listed have no typed members."""
    choice: Choice | None = None
    name_column: Field | None = None
    plan: Settings[Building] = building.PLAN
    storeys: Table = building.STOREYS

    @property
    def forms(self) -> tuple[Form, ...]:
        """The plan and the materials, for the sheet Building."""
        return (*self.plan.forms, *MATERIAL_FORMS)

    @property
    def member_sheets(self) -> tuple[Sheet, ...]:
        return tuple(sheet for tables in self.members.values() for sheet in tables.sheets)

    def read(self, inputs: Inputs, row: Mapping[str, Any] | None = None) -> tuple[Building, Members | None]:
        """The building, and its members if they are typed. `row` has the name and plan of one of several."""
        name = row[self.name_column.name] if row and self.name_column else ""
        if self.name_column and not self.tables(inputs, name):
            raise InputError(Problem(words.text("one_material"), column=self.name_column.name))
        frame, members = inputs.gather(
            lambda i: read_building(i, self._read_storeys(i, name), row, name),
            lambda i: self.read_members(i, name),
        )
        return frame, members

    def read_members(self, inputs: Inputs, name: str = "") -> Members | None:
        tables = self.tables(inputs, name)
        return tables.read(inputs, name) if tables else None

    def tables(self, inputs: Inputs, name: str = "") -> MemberTables | None:
        """The tables that hold the frame's members. None if there are none, or if two sets name the frame."""
        if self.choice:
            return self.members.get(inputs[self.choice.name])
        listed = [each for each in self.members.values() if any(each.rows(inputs, name).values())]
        return listed[0] if len(listed) == 1 else None

    def is_steel(self, inputs: Inputs, name: str = "") -> bool:
        tables = self.tables(inputs, name)
        return tables is not None and tables.of_steel

    def unused_sheets(self, inputs: Inputs) -> list[Sheet]:
        used = self.tables(inputs)
        return [sheet for each in self.members.values() if each is not used for sheet in each.sheets]

    def ignored_options(self, inputs: Inputs) -> list[str]:
        """The options whose tables were filled in, but which were not chosen."""
        used = self.tables(inputs)
        return [key for key, each in self.members.items() if each is not used and each.were_typed(inputs)]

    def about_ignored_tables(self, inputs: Inputs) -> Iterator[Text]:
        if self.choice:
            for option in self.ignored_options(inputs):
                yield words.text("tables_not_used", option=self.choice.options[option]).about(
                    self.choice.label
                )

    def _read_storeys(self, inputs: Inputs, name: str) -> tuple[Storey, ...]:
        """The frame's storeys, from the ground up. A frame with no rows of its own uses the unnamed rows."""
        table = self.storeys
        rows = rows_of(inputs, table, self.name_column, name) or rows_of(inputs, table, self.name_column, "")
        numbers = [inputs[table.name][at]["storey"] for at in rows]
        wrong = [rows[i] for i, number in enumerate(numbers) if number > len(rows) or number in numbers[:i]]
        if wrong or not rows:
            text = words.text("number_storeys_of", name=name) if name else words.text("number_storeys")
            raise InputError(Problem(text, table.name, wrong[0] if wrong else None, "storey"))
        every = inputs.each_row(
            table.name,
            lambda row: building.checked_storey(Storey(**{f.name: row[f.name] for f in fields(Storey)})),
        )
        return tuple(every[at] for _, at in sorted(zip(numbers, rows, strict=True)))


def read_building(
    inputs: Inputs, storeys: tuple[Storey, ...], row: Mapping[str, Any] | None = None, name: str = ""
) -> Building:
    """These storeys, with the workbook's materials. The plan is that in `row`, or else the workbook's."""
    plan = {field.name: (row or inputs)[field.name] for field in building.PLAN_FIELDS}
    return Building(
        storeys,
        **plan,
        slab_steel_ratio=inputs[building.SLAB_STEEL.name],
        materials=read_materials(inputs),
        name=name or building.EXAMPLE.name,
    )


def read_materials(inputs: Inputs) -> Materials:
    return steel.MATERIAL.over(inputs, building.MATERIALS.read(inputs))
