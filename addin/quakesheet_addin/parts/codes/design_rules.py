"""The code's values for strength and detailing, and the designer's own choices."""

from quakesheet.design import DesignRules
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Form
from quakesheet_addin.layout.units import CENTIMETRE, RATIO
from quakesheet_addin.parts.settings import Settings, number

RULES = Settings(
    DesignRules(),
    Form(
        Text("Analysis, under any code", "Análisis, con cualquier reglamento"),
        (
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
        ),
    ),
    Form(
        Text(
            "Strength: the 2004 rules, under any code",
            "Resistencia: reglas de 2004, con cualquier reglamento",
        ),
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
                "beam_shear_limit",
                ("Greatest shear in beams", "Cortante máximo en vigas"),
                (
                    "Vu stays under this times FR b d √f*c, in kgf and cm.*",
                    "Vu no excede este valor por FR b d √f*c, en kgf y cm.*",
                ),
                0.5,
                4,
            ),
            number(
                "shear_limit",
                ("Greatest shear in columns", "Cortante máximo en columnas"),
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
        Text(
            "Ductile frames: the 2004 rules, under any code*",
            "Marcos dúctiles: reglas de 2004, con cualquier reglamento*",
        ),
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
                "least_eccentricity",
                ("Least eccentricity", "Excentricidad mínima"),
                (
                    "Of a column's gravity load, over its side.",
                    "De la carga vertical de una columna, sobre su lado.",
                ),
                0,
                0.3,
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
                (
                    "For its hoops; over its analysed earthquake shear.",
                    "Para sus estribos; sobre su cortante sísmico del análisis.",
                ),
                1,
                20,
            ),
            number(
                "column_size_ceiling",
                ("The same ceiling, for its section", "El mismo tope, para su sección"),
                (
                    "For the greatest shear, which makes a column grow.",
                    "Para el cortante máximo, que hace crecer la columna.",
                ),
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
                "cover_confinement",
                ("Confinement of small columns", "Confinamiento de columnas pequeñas"),
                (
                    "That area is also at least this times (Ag/Ac − 1) s bc f′c / fy.",
                    "Esa área es también al menos este valor por (Ag/Ac − 1) s bc f′c / fy.",
                ),
                0,
                1,
            ),
            number(
                "least_column_legs",
                ("Least legs in a column's hoops", "Ramas mínimas en estribos de columnas"),
                ("Each way.", "Por dirección."),
                2,
                10,
                whole=True,
            ),
            number(
                "most_leg_spacing",
                ("Greatest spacing of legs", "Separación máxima entre ramas"),
                ("Across the section.", "A lo ancho de la sección."),
                0.1,
                1,
                CENTIMETRE,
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
)
