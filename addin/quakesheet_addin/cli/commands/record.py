import argparse
from pathlib import Path

from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "describe a ground-motion record"
_LABELS: dict[str, Text | str] = {
    "dt": "dt (s)",
    "samples": Text("Samples", "Muestras"),
    "pga": Text("Peak (g)", "Máximo (g)"),
    "pgv": Text("Peak velocity (m/s)", "Velocidad máxima (m/s)"),
    "arias_intensity": Text("Arias intensity (m/s)", "Intensidad de Arias (m/s)"),
    "significant_duration": Text("Significant duration (s)", "Duración significativa (s)"),
    "dominant_period": Text("Dominant period (s)", "Periodo dominante (s)"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the record's file, or a zip of records")
    parser.add_argument("--unit", metavar="U", help="g, cm/s2, m/s2 or in/s2, where the file names none")
    parser.add_argument("--dt", metavar="S", help="seconds between samples, where the file gives none")
    parser.add_argument(
        "--periods", metavar="T,T,...", default="0.2,0.5,1,2,3", help="for Sa at 5 %% (default: %(default)s)"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    options.add_language(parser)


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet.motions import describe_record, response_spectrum
    from quakesheet.motions.cautions import record_warnings
    from quakesheet.motions.readers import RecordFile
    from quakesheet.textfile import parse_number

    separator = ";" if ";" in arguments.periods else ","
    periods = [parse_number(period) for period in arguments.periods.split(separator)]
    dt = None if arguments.dt is None else parse_number(arguments.dt)
    found = RecordFile.read(arguments.file)
    records = found.records(arguments.unit, dt)
    spectra = {number: response_spectrum(record, periods).tolist() for number, record in records.items()}
    console.warnings(record_warnings(records.values()))
    if arguments.json:
        console.json(
            [
                {
                    "name": r.name,
                    "dt": r.dt,
                    "samples": len(r.acceleration),
                    "pga_g": r.pga,
                    "sa_g": spectra[n],
                    "vertical": r.vertical,
                }
                for n, r in records.items()
            ]
        )
        return
    described = {number: describe_record(record) for number, record in records.items()}
    labels = [Text("Number", "Número"), *_LABELS.values(), *(f"Sa({period:g} s) (g)" for period in periods)]
    columns = [[n, *(getattr(each, key) for key in _LABELS), *spectra[n]] for n, each in described.items()]
    headings: list[Text | str] = [Text("Channel", "Canal"), *(record.name for record in records.values())]
    console.table(headings, list(zip(labels, *columns, strict=True)))
