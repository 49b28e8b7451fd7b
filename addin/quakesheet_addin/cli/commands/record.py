import argparse
from pathlib import Path
from typing import Any

from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "describe a ground-motion record"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the record's file")
    parser.add_argument("--unit", metavar="U", help="g, cm/s2, m/s2 or in/s2, where the file names none")
    parser.add_argument("--dt", metavar="S", help="seconds between samples, where the file gives none")
    parser.add_argument(
        "--periods", metavar="T,T,...", default="0.2,0.5,1,2,3", help="for Sa at 5 %% (default: %(default)s)"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    options.add_language(parser)


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet.motions import read_channels, response_spectrum
    from quakesheet.textfile import parse_number

    separator = ";" if ";" in arguments.periods else ","
    periods = [parse_number(period) for period in arguments.periods.split(separator)]
    dt = None if arguments.dt is None else parse_number(arguments.dt)
    records = read_channels(arguments.file, arguments.unit, dt)
    channels: list[dict[str, Any]] = [
        {
            "name": record.name,
            "dt": record.dt,
            "samples": len(record.acceleration),
            "pga_g": record.pga,
            "sa_g": response_spectrum(record, periods).tolist(),
        }
        for record in records
    ]
    console.warnings([warning for record in records for warning in record.warnings])
    if arguments.json:
        console.json(channels)
        return
    headings = (
        Text("Channel", "Canal"),
        "dt (s)",
        Text("Samples", "Muestras"),
        Text("Peak (g)", "Máximo (g)"),
    )
    rows = [[*fixed, *spectrum] for *fixed, spectrum in (list(channel.values()) for channel in channels)]
    console.table([*headings, *(f"Sa({period:g} s) (g)" for period in periods)], rows)
