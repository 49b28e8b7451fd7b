"""The design code: its spectrum and every value that automatic design follows."""

from dataclasses import asdict

from quakesheet.design import ZONES, DesignRules, Mexico2004, ZoneSpectrum
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Form, Note, Number, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, GRAVITY, RATIO, SECOND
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
RULES = Settings(
    DesignRules(),
    Form(
        Text("Loads and analysis", "Cargas y análisis"),
        (
            number(
                "gravity_dead_factor",
                ("Dead load factor, no earthquake", "Factor de carga muerta, sin sismo"),
                ("In dead + maximum live load.", "En carga muerta + viva máxima."),
                0.8,
                3,
            ),
            number(
                "gravity_live_factor",
                ("Live load factor, no earthquake", "Factor de carga viva, sin sismo"),
                ("In dead + maximum live load.", "En carga muerta + viva máxima."),
                0.8,
                3,
            ),
            number(
                "orthogonal_share",
                ("Earthquake in the other direction", "Sismo en la otra dirección"),
                ("Added to the whole of one direction.", "Se suma al total de una dirección."),
                0,
                1,
                RATIO,
            ),
            number(
                "eccentricity",
                ("Accidental eccentricity", "Excentricidad accidental"),
                ("Over the plan's width.", "Sobre el ancho de la planta."),
                0,
                0.3,
                RATIO,
            ),
            number(
                "design_beam_rigidity",
                ("Beam stiffness for design", "Rigidez de vigas para diseño"),
                ("Over the gross EI.*", "Sobre el EI de la sección bruta.*"),
                0.1,
                1.5,
                RATIO,
            ),
            number(
                "design_column_rigidity",
                ("Column stiffness for design", "Rigidez de columnas para diseño"),
                ("Over the gross EI.*", "Sobre el EI de la sección bruta.*"),
                0.1,
                1.5,
                RATIO,
            ),
        ),
    ),
    Form(
        Text("Strength", "Resistencia"),
        (
            number(
                "nominal_strength_ratio",
                ("f*c over f′c", "f*c entre f′c"),
                ("The nominal strength of concrete.*", "La resistencia nominal del concreto.*"),
                0.5,
                1,
                RATIO,
            ),
            number(
                "stress_block_ratio",
                ("f″c over f*c", "f″c entre f*c"),
                ("The stress of the compression block.*", "El esfuerzo del bloque de compresión.*"),
                0.5,
                1,
                RATIO,
            ),
            number(
                "flexure_factor",
                ("FR in flexure", "FR en flexión"),
                ("Resistance factor of beams.*", "Factor de resistencia de vigas.*"),
                0.4,
                1,
            ),
            number(
                "shear_factor",
                ("FR in shear", "FR en cortante"),
                ("Resistance factor of beams and columns.*", "Factor de resistencia de vigas y columnas.*"),
                0.4,
                1,
            ),
            number(
                "column_factor",
                ("FR of columns", "FR de columnas"),
                ("Axial load with bending, in a confined core.*", "Flexocompresión, con núcleo confinado.*"),
                0.4,
                1,
            ),
            number(
                "least_beam_steel",
                ("Least beam steel", "Acero mínimo en vigas"),
                (
                    "The steel ratio is this times √f′c / fy, in kgf/cm².*",
                    "La cuantía es este valor por √f′c / fy, en kgf/cm².*",
                ),
                0.1,
                2,
            ),
            number(
                "balanced_share",
                ("Most beam steel, over balanced", "Acero máximo, sobre el balanceado"),
                (
                    "The share of the balanced ratio allowed in beams.*",
                    "La fracción de la cuantía balanceada admitida en vigas.*",
                ),
                0.2,
                1,
                RATIO,
            ),
            number(
                "most_beam_steel",
                ("Greatest beam steel ratio", "Cuantía máxima en vigas"),
                ("Whatever the balanced ratio.*", "Sea cual sea la cuantía balanceada.*"),
                0.008,
                0.05,
                RATIO,
            ),
            number(
                "shear_limit",
                ("Greatest shear", "Cortante máximo"),
                (
                    "Vu stays under this times FR b d √f*c, in kgf and cm.*",
                    "Vu no excede este valor por FR b d √f*c, en kgf y cm.*",
                ),
                0.5,
                4,
            ),
        ),
    ),
    Form(
        Text("Ductile frames*", "Marcos dúctiles*"),
        (
            number(
                "strong_column_ratio",
                ("Strong columns", "Columna fuerte"),
                (
                    "The columns' strength at a joint, over its beams'.",
                    "Resistencia de las columnas de un nudo, sobre la de sus vigas.",
                ),
                0,
                3,
            ),
            number(
                "least_column_steel",
                ("Least column steel ratio", "Cuantía mínima en columnas"),
                ("Over the gross section.", "Sobre la sección bruta."),
                0.002,
                0.03,
                RATIO,
            ),
            number(
                "most_column_steel",
                ("Greatest column steel ratio", "Cuantía máxima en columnas"),
                ("Beyond it, the section grows.", "Si se excede, la sección crece."),
                0.015,
                0.08,
                RATIO,
            ),
            number(
                "least_column_side",
                ("Least column side", "Lado mínimo de columnas"),
                ("Designed columns are square.", "Las columnas diseñadas son cuadradas."),
                0.2,
                2,
                CENTIMETRE,
            ),
            number(
                "axial_limit",
                ("Greatest axial load", "Carga axial máxima"),
                ("Pu over Ag f′c.", "Pu entre Ag f′c."),
                0.1,
                1,
                RATIO,
            ),
            number(
                "least_beam_width",
                ("Least beam width", "Ancho mínimo de vigas"),
                ("Of the web.", "Del alma."),
                0.15,
                1,
                CENTIMETRE,
            ),
            number(
                "least_span_to_depth",
                ("Least span over depth", "Relación claro/peralte mínima"),
                (
                    "A beam's clear span over its effective depth.",
                    "Claro libre de la viga entre su peralte efectivo.",
                ),
                2,
                10,
            ),
            number(
                "positive_share",
                ("Least sagging strength", "Resistencia positiva mínima"),
                (
                    "At a beam's end, over its hogging strength.",
                    "En el extremo de la viga, sobre su resistencia negativa.",
                ),
                0,
                1,
                RATIO,
            ),
            number(
                "overstrength",
                ("Steel stress for capacity shear", "Esfuerzo para cortante por capacidad"),
                ("Over fy.", "Sobre fy."),
                1,
                2,
            ),
            number(
                "column_shear_ceiling",
                ("Ceiling of a column's capacity shear", "Tope del cortante por capacidad en columnas"),
                ("Over its analysed earthquake shear.", "Sobre su cortante sísmico del análisis."),
                1,
                20,
            ),
            number(
                "confinement",
                ("Confinement of columns", "Confinamiento de columnas"),
                (
                    "The hoops' area each way is at least this times s bc f′c / fy.",
                    "El área de estribos por dirección es al menos este valor por s bc f′c / fy.",
                ),
                0,
                0.3,
            ),
            number(
                "hoop_spacing_depths",
                ("Hoop spacing, in depths", "Separación de estribos, en peraltes"),
                (
                    "Near the ends, the least of these four limits holds.",
                    "Cerca de los extremos rige el menor de estos cuatro límites.",
                ),
                0.1,
                1,
            ),
            number(
                "hoop_spacing_bars",
                ("Hoop spacing, in bar diameters", "Separación, en diámetros de barra"),
                ("Of the longitudinal bars.", "De las barras longitudinales."),
                4,
                24,
            ),
            number(
                "hoop_spacing_hoops",
                ("Hoop spacing, in hoop diameters", "Separación, en diámetros de estribo"),
                ("Of the hoop's own bar.", "De la barra del estribo."),
                10,
                60,
            ),
            number(
                "most_hoop_spacing",
                ("Greatest hoop spacing", "Separación máxima de estribos"),
                ("Near the ends.", "Cerca de los extremos."),
                0.05,
                0.6,
                CENTIMETRE,
            ),
        ),
    ),
    Form(
        Text("The designer's choices", "Criterios del diseñador"),
        (
            Choice(
                "bars",
                Text("Reinforcement", "Refuerzo"),
                Text(
                    "Exact areas show small changes in a factor, which whole bars would hide.",
                    "Las áreas exactas muestran cambios pequeños de un factor, que las barras enteras "
                    "ocultarían.",
                ),
                options={
                    "exact": Text("exact areas", "áreas exactas"),
                    "real": Text("real bars", "barras reales"),
                },
            ),
            number(
                "storeys_per_section",
                ("Storeys with one section", "Pisos con la misma sección"),
                ("How often the sections may change.", "Cada cuántos pisos pueden cambiar las secciones."),
                1,
                60,
                whole=True,
            ),
            number(
                "size_step",
                ("Step of the sizes", "Incremento de las dimensiones"),
                ("Sections are multiples of this.", "Las secciones son múltiplos de este valor."),
                0.01,
                0.2,
                CENTIMETRE,
            ),
        ),
    ),
    attributes={"design_beam_rigidity": "beam_rigidity", "design_column_rigidity": "column_rigidity"},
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
