"""What the Mexico City codes of 2020 and 2023 add to the sheet of 2017."""

from quakesheet.design import Flexure, Mexico2020, Mexico2023, SiteSpectrum
from quakesheet.design.mexico_2020 import IMPORTANCE
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import starred
from quakesheet_addin.layout.units import CENTIMETRE, RATIO
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

# Only the other defaults are taken from codes with this spectrum: a site has none.
NO_SITE = SiteSpectrum(1, 1, 1, 1, 1)
FROM_2020 = Settings(
    Mexico2020(NO_SITE),
    words.form(
        "from_2020",
        (
            words.choice(
                "building_group",
                {group: group for group in IMPORTANCE},
                help=starred(words.text("building_group.help")),
                unconfirmed=True,
            ),
            words.number("ground_eccentricity", 0, 0.3, RATIO),
            words.number("top_eccentricity", 0, 0.3, RATIO),
        ),
    ),
    attributes={"building_group": "group"},
)
LEVELS = Settings(
    Mexico2023(NO_SITE),
    words.form(
        "levels_of_2023",
        (
            words.number("infrequent_ratio", 1, 4, optional=True),
            words.number("occupancy_drift_limit", 0.001, 0.04, RATIO),
            words.number("occupancy_overstrength", 0.3, 1, RATIO),
            words.number("drift_load_factor", 1, 2),
        ),
    ),
)
FLEXURE = Settings(
    Flexure(),
    words.form(
        "flexure_of_2023",
        (
            words.number("block_stress_2023", 0.5, 1, RATIO),
            words.number("compression_factor", 0.4, 0.8),
            words.number("tension_factor", 0.8, 1),
            words.number("transition_strain", 0.002, 0.006, RATIO),
            words.number("least_eccentricity_2023", 0, 0.3, RATIO),
            words.number("least_eccentricity_length", 0, 0.1, CENTIMETRE),
        ),
    ),
    attributes={"block_stress_2023": "block_stress_ratio", "least_eccentricity_2023": "least_eccentricity"},
)
FORMS = (*FROM_2020.forms, *LEVELS.forms, *FLEXURE.forms)
