"""Where a steel frame lies outside what its model can tell."""

from collections.abc import Iterator

from quakesheet.structure.materials import Materials
from quakesheet.structure.options import ModelOptions
from quakesheet.structure.regular.frames import PlacedHinge
from quakesheet.structure.regular.members import Members, place_name, section_of
from quakesheet.structure.sections.section import Placement
from quakesheet.structure.sections.steel import SteelSection
from quakesheet.text import Text

DUCTILE_LOAD = 0.6
"""The share of its yield load above which a column may buckle with no ductility."""


def steel_section(members: Members, at: PlacedHinge) -> SteelSection:
    section = section_of(members.at(at.storey, at.frame, at.line))
    assert isinstance(section, SteelSection)
    return section


def about_steel(
    members: Members, hinges: tuple[PlacedHinge, ...], specified: Materials, options: ModelOptions
) -> Iterator[Text]:
    materials = options.materials(specified)
    outside: dict[tuple[bool, str, str], str] = {}
    loaded, sheared = [], []
    for at in hinges:
        section = steel_section(members, at)
        values = section.proportions(Placement(materials, at.length, at.axial))
        for name, (low, high) in section.tested_ranges().items():
            if not low <= values[name] <= high:
                found = f"{section.shape.name}, {name} = {values[name]:.3g} [{low:g}, {high:g}]"
                outside.setdefault((bool(at.line), section.shape.name, name), found)
        if values["P/Py"] > DUCTILE_LOAD:
            loaded.append(at)
        if 2 * at.hinge.positive_moment / at.length > section.web_strength(materials):
            sheared.append(at)

    for columns, kind in ((False, Text("beams", "vigas")), (True, Text("columns", "columnas"))):
        listed = "; ".join(found for key, found in outside.items() if key[0] == columns)
        if listed and options.member_model == "hinges":
            yield Text(
                f"The hinges of these steel {kind.en} are extrapolated beyond the [range] of the tests: {listed}.",
                f"Las articulaciones de estas {kind.es} de acero se extrapolan fuera del [intervalo] de los "
                f"ensayes: {listed}.",
            )
    if loaded:
        first = place_name(loaded[0].storey, loaded[0].frame, loaded[0].line)
        yield Text(
            f"Gravity takes over {DUCTILE_LOAD:.0%} of the yield load of some columns (the first: {first.en}). "
            "They may buckle with no ductility, which the model leaves out.",
            f"La carga vertical supera el {DUCTILE_LOAD:.0%} de la de fluencia en algunas columnas (la primera: "
            f"{first.es}). Pueden pandearse sin ductilidad, lo que el modelo no incluye.",
        )
    if sheared:
        first = place_name(sheared[0].storey, sheared[0].frame, sheared[0].line)
        yield Text(
            f"Some webs would yield in shear before both ends yield in bending (the first: {first.en}). "
            "The model leaves that out.",
            f"Algunas almas fluirían por cortante antes de que ambos extremos fluyan por flexión (la primera: "
            f"{first.es}). El modelo no lo incluye.",
        )
