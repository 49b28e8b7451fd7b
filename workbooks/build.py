"""Rebuilds the worked examples, with their results: uv run python workbooks/build.py [NAME ...]"""

import argparse
import csv
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

Table = Sequence[Mapping[str, object]]
Settings = Mapping[str, str | Table]

# The combinations and buildings of Orellana (2017). The slabs, a 43rd of the bay, are our own choice.
RAISED = (1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.9, 3)
COMBINATIONS = [
    {"dead": dead, "live": live, "seismic": seismic}
    for dead, live, seismic in (
        (1.1, 1.1, 1.1),
        *((factor, 1.1, 1.1) for factor in RAISED),
        *((1.1, factor, 1.1) for factor in (1.3, 1.5, 1.7, 1.9, 3)),
        *((1.1, 1.1, factor) for factor in RAISED),
        *((1.0, 1.0, factor) for factor in (1.1, *RAISED)),
    )
]


def offices(*storeys_and_bays: tuple[int, int]) -> Table:
    return [
        {
            "name": f"{storeys} storeys",
            "storeys": storeys,
            "height": 4,
            "bays": 3,
            "bay_width": bay,
            "cross_bays": 3,
            "cross_bay_width": bay,
            "slab_thickness": round(100 * bay / 43),
        }
        for storeys, bay in storeys_and_bays
    ]


def study(ground: str, zone: str, buildings: Table, combinations: int, records: int) -> Settings:
    return {
        "buildings": buildings,
        "load_factors": COMBINATIONS[:combinations],
        "zone": zone,
        # The thesis checks service drift too, which makes its frames stiffer.
        "drift_limit": "0.006",
        "example_site": ground,
        "records": [{"ground": ground, "seed": seed} for seed in range(1, records + 1)],
    }


def table(columns: str, *rows: Sequence[object]) -> Table:
    return [dict(zip(columns.split(), row, strict=True)) for row in rows]


# The three-storey school of Tlatzimatzi (2015). The template holds the two-storey one.
SECTION = "first_storey last_storey width depth hoop_diameter hoop_spacing"
SCHOOL_U3C: Settings = {
    "storeys": table(
        "storey height dead_load maximum_live_load instantaneous_live_load",
        *((storey, 3, 1.2945, 2.4517, 2.3536) for storey in (1, 2, 3)),
    ),
    "beams": table(
        f"{SECTION} top_steel bottom_steel",
        (1, 2, 25, 55, 9.5, 15, 10.14, 8.61),
        (3, 3, 20, 55, 9.5, 15, 8.61, 5.74),
    ),
    "cross_beams": table(
        f"{SECTION} top_steel bottom_steel",
        (1, 2, 25, 55, 9.5, 10, 20.28, 5.74),
        (3, 3, 25, 55, 9.5, 10, 8.28, 5.74),
    ),
    "columns": table(f"{SECTION} steel", (1, 3, 45, 30, 9.5, 10, 31.76)),
}
EXAMPLES: dict[str, tuple[str, Settings]] = {
    **{kind: (kind, {}) for kind in ("formulas", "limit-state", "oscillator", "records", "retrofit")},
    "hazard": ("hazard", {"detail_period": "1"}),
    "performance": ("performance", {"sites": table("city", ["Guadalajara"], ["Oaxaca"])}),
    "reliability-function": ("reliability-function", {}),
    "reliability-function-u3c": ("reliability-function", SCHOOL_U3C),
    "assessment-steel": ("assessment", {"members": "steel", "damping": "0.02"}),
    "assessment": ("assessment", {"properties": "simulated", "simulated_frames": "21"}),
    "load-factors-firm": ("load-factors", study("firm", "I", offices((4, 6), (7, 7), (10, 8)), 22, 10)),
    "load-factors-soft": ("load-factors", study("soft", "IIIa", offices((6, 6), (12, 8), (16, 8)), 31, 13)),
}


def build(kind: str, settings: Settings, target: Path, *options: str) -> None:
    """With the commands that a user would type."""
    program = str(Path(sys.executable).with_name("quakesheet"))
    with tempfile.TemporaryDirectory() as folder:
        template, changes = Path(folder) / "template.xlsx", []
        for name, value in settings.items():
            if not isinstance(value, str):
                value = f"@{write_table(value, Path(folder) / f'{name}.csv')}"
            changes += ["--set", f"{name}={value}"]
        subprocess.run([program, "new", kind, template], check=True)
        subprocess.run([program, "run", template, "--out", target, *changes, *options], check=True)


def write_table(rows: Table, path: Path) -> Path:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"default: {', '.join(EXAMPLES)}")
    for name in parser.parse_args().names or EXAMPLES:
        build(*EXAMPLES[name], Path(__file__).with_name(f"{name}.xlsx"))


if __name__ == "__main__":
    main()
