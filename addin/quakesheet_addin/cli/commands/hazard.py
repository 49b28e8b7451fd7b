import argparse
from pathlib import Path

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "show a hazard curve"
_AVERAGED = Text(
    "The curve is of average Sa. In a workbook, give its periods as band_start and band_end.",
    "La curva es de Sa promedio. En un libro, dé sus periodos en band_start y band_end.",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", type=Path, help="a hazard file or workbook, or a folder of curves"
    )
    parser.add_argument("--site", metavar="NAME", help="a site's name, or its row number from 1")
    parser.add_argument("--period", metavar="T", help="in seconds, where the file has several")
    parser.add_argument("--unit", metavar="U", help="g, cm/s2 or m/s2, where the file names none")
    parser.add_argument("--json", action="store_true", help="print JSON")
    options.add_language(parser)
    parser.add_argument("--years", metavar="N", help="the file holds probabilities of exceedance in N years")


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet.hazard.site import implausibility
    from quakesheet.textfile import parse_number
    from quakesheet_addin.parts.site.hazard_file import read_hazard_file

    years = None if arguments.years is None else parse_number(arguments.years)
    site = read_hazard_file(arguments.file, arguments.site, arguments.unit, years)
    if arguments.period is not None:
        period = parse_number(arguments.period)
        curve, warnings = site.curve(period), site.warnings(period)
    elif len(site.curves) == 1:
        curve, warnings = site.curves[0], site.notes + implausibility(site.curves[0])
    else:
        first, last = site.periods[0], site.periods[-1]
        raise InputError(
            Text(
                f"{site.name} has curves for periods from {first:g} to {last:g} s. Choose one with --period.",
                f"{site.name} tiene curvas para periodos de {first:g} a {last:g} s. Elija uno con --period.",
            )
        )
    console.warnings((_AVERAGED, *warnings) if site.averaged else warnings)
    intensities, rates = curve.intensities.tolist(), curve.rates.tolist()
    if arguments.json:
        console.json({"intensity_g": intensities, "annual_rate": rates})
        return
    console.say(site.name)
    headings = (
        Text("Intensity (g)", "Intensidad (g)"),
        Text("Annual rate", "Tasa anual"),
        Text("Return period (years)", "Periodo de retorno (años)"),
    )
    console.table(headings, [(y, rate, 1 / rate) for y, rate in zip(intensities, rates, strict=True)])
