"""The design code: its spectrum, its load factors, and the sheet that holds all its values."""

from dataclasses import asdict

from quakesheet.design import ZONES, DesignRules, Mexico2004, ZoneSpectrum
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Form, Note, Number, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, RATIO, SECOND
from quakesheet_addin.parts.design_rules import RULES
from quakesheet_addin.parts.settings import Settings, number
from quakesheet_addin.trip import Inputs

_ZONES = {zone: zone for zone in ZONES}
ZONE = Choice(
    "zone",
    Text("Seismic zone", "Zona sísmica"),
    Text("It selects a row of the table of spectra.", "Elige una fila de la tabla de espectros."),
    options=_ZONES,
    default="IIIa",
)
CODE = Settings(
    Mexico2004(),
    Form(
        Text("Seismic design", "Diseño sísmico"),
        (
            number(
                "importance",
                ("Importance factor", "Factor de importancia"),
                ("1.5 for group A.*", "1.5 para el grupo A.*"),
                1,
                3,
            ),
            number(
                "behaviour_factor",
                ("Behaviour factor Q", "Factor de comportamiento Q"),
                ("3 for ductile frames.", "3 para marcos dúctiles."),
                1,
                6,
            ),
            number(
                "drift_limit",
                ("Drift limit", "Distorsión permisible"),
                (
                    "0.012 with detached partitions, else 0.006.*",
                    "0.012 con muros desligados; si no, 0.006.*",
                ),
                0.002,
                0.04,
                RATIO,
            ),
            number(
                "least_shear_share",
                ("Least base shear", "Cortante basal mínimo"),
                ("Over a W/Q′ at the first period.*", "Sobre a W/Q′ en el periodo fundamental.*"),
                0,
                1,
                RATIO,
            ),
        ),
    ),
)
SPECTRA = Table(
    "zone_spectra",
    Text("Design spectra*", "Espectros de diseño*"),
    Text(
        "a = a0 + (c − a0) T/Ta below Ta; c up to Tb; c (Tb/T)^r beyond.",
        "a = a0 + (c − a0) T/Ta antes de Ta; c hasta Tb; c (Tb/T)^r después.",
    ),
    (
        Choice(
            "zone",
            Text("Zone", "Zona"),
            Text("One row for each.", "Una fila para cada una."),
            options=_ZONES,
            width=28,
        ),
        number("c", ("c", "c"), ("The plateau.", "La meseta."), 0.02, 3, GRAVITY, width=14),
        number(
            "a0",
            ("a0", "a0"),
            ("The ordinate at period zero.", "La ordenada en periodo cero."),
            0.005,
            1.5,
            GRAVITY,
            width=14,
        ),
        number(
            "ta",
            ("Ta", "Ta"),
            ("Where the plateau starts.", "Inicio de la meseta."),
            0.02,
            5,
            SECOND,
            width=14,
        ),
        number(
            "tb", ("Tb", "Tb"), ("Where the plateau ends.", "Fin de la meseta."), 0.1, 10, SECOND, width=14
        ),
        number(
            "r",
            ("r", "r"),
            ("The exponent of the falling branch.", "El exponente de la rama descendente."),
            0.3,
            4,
            width=14,
        ),
    ),
    example=[{"zone": zone} | asdict(spectrum) for zone, spectrum in ZONES.items()],
    standard=True,
    grows=False,
)
_CAVEAT = Note(
    Text(
        "Automatic design makes comparable archetypes for reliability studies. It is not a design for "
        "construction. Values marked * have not been confirmed against the code's official text: check them.",
        "El diseño automático genera arquetipos comparables para estudios de confiabilidad. No es un diseño "
        "para construcción. Los valores con * no se han cotejado con el texto oficial del reglamento: "
        "revíselos.",
    )
)
SHEET = Sheet(
    Text("Code", "Reglamento"),
    Text("Design code: Mexico City, 2004", "Reglamento de diseño: Ciudad de México, 2004"),
    "input",
    (_CAVEAT, Form(CODE.forms[0].title, (ZONE, *CODE.forms[0].fields)), SPECTRA, *RULES.forms),
    widths=(34, 15, 13, 20, 20, 20),
)


def factor_fields(suffix: str = "") -> tuple[Number, ...]:
    """The three factors of the combination with earthquake."""
    help = ("In dead + instantaneous live load + earthquake.", "En carga muerta + viva instantánea + sismo.")
    labels = {
        "dead": ("Dead load factor", "Factor de carga muerta"),
        "live": ("Live load factor", "Factor de carga viva"),
        "seismic": ("Seismic factor", "Factor de sismo"),
    }
    return tuple(number(load + suffix, label, help, 0.5, 5, width=22) for load, label in labels.items())


def read_rules(inputs: Inputs) -> DesignRules:
    zone = inputs["zone"]
    rows = [index for index, row in enumerate(inputs[SPECTRA.name]) if row["zone"] == zone]
    if len(rows) != 1:
        text = Text(f"Give exactly one row for zone {zone}.", f"Dé una y solo una fila para la zona {zone}.")
        raise InputError(Problem(text, SPECTRA.name))
    spectrum = ZoneSpectrum(
        **{name: value for name, value in inputs[SPECTRA.name][rows[0]].items() if name != "zone"}
    )
    if spectrum.ta > spectrum.tb or spectrum.a0 > spectrum.c:
        text = Text("Ta cannot exceed Tb, nor a0 exceed c.", "Ta no puede exceder a Tb, ni a0 a c.")
        raise InputError(Problem(text, SPECTRA.name, rows[0]))
    if inputs["least_column_steel"] >= inputs["most_column_steel"]:
        text = Text("It must be below the greatest ratio.", "Debe ser menor que la cuantía máxima.")
        raise InputError(Problem(text, "least_column_steel"))
    return RULES.read(inputs, code=CODE.read(inputs, spectrum=spectrum))
