"""The code's values for strength and detailing, and the designer's own choices."""

from quakesheet.design import DesignRules
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import CENTIMETRE, RATIO
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

BY_METHOD = (
    words.flag("monotonic_design", optional=True, initial=None),
    words.flag("count_slab_steel", optional=True, initial=None),
)
"""Left empty, these are on under the recommended method and off under the published one."""

RULES = Settings(
    DesignRules(),
    words.form(
        "analysis_under_any_code",
        (words.number("orthogonal_share", 0, 1, RATIO), words.number("eccentricity", 0, 0.3, RATIO)),
    ),
    words.form(
        "strength_2004_rules_under",
        (
            words.number("nominal_strength_ratio", 0.5, 1, RATIO, unconfirmed=True),
            words.number("stress_block_ratio", 0.5, 1, RATIO, unconfirmed=True),
            words.number("flexure_factor", 0.4, 1, unconfirmed=True),
            words.number("shear_factor", 0.4, 1, unconfirmed=True),
            words.number("column_factor", 0.4, 1, unconfirmed=True),
            words.number("least_beam_steel", 0.1, 2, unconfirmed=True),
            words.number("balanced_share", 0.2, 1, RATIO, unconfirmed=True),
            words.number("most_beam_steel", 0.008, 0.05, RATIO, unconfirmed=True),
            words.number("beam_shear_limit", 0.5, 4, unconfirmed=True),
            words.number("shear_limit", 0.5, 4, unconfirmed=True),
        ),
    ),
    words.form(
        "ductile_frames_2004_rules",
        (
            words.number("strong_column_ratio", 0, 3),
            words.number("least_column_steel", 0.002, 0.03, RATIO),
            words.number("most_column_steel", 0.015, 0.08, RATIO),
            words.number("least_column_side", 0.2, 2, CENTIMETRE),
            words.number("axial_limit", 0.1, 1, RATIO),
            words.number("least_eccentricity", 0, 0.3, RATIO),
            words.number("least_beam_width", 0.15, 1, CENTIMETRE),
            words.number("least_span_to_depth", 2, 10),
            words.number("positive_share", 0, 1, RATIO),
            words.number("overstrength", 1, 2),
            words.number("column_shear_ceiling", 1, 20),
            words.number("column_size_ceiling", 1, 20),
            words.number("confinement", 0, 0.3),
            words.number("cover_confinement", 0, 1),
            words.number("least_column_legs", 2, 10, whole=True),
            words.number("most_leg_spacing", 0.1, 1, CENTIMETRE),
            words.number("hoop_spacing_depths", 0.1, 1),
            words.number("hoop_spacing_bars", 4, 24),
            words.number("hoop_spacing_hoops", 10, 60),
            words.number("most_hoop_spacing", 0.05, 0.6, CENTIMETRE),
        ),
        unconfirmed=True,
    ),
    words.form(
        "designer_choices",
        (
            words.choice("bars", ("exact", "real")),
            words.number("storeys_per_section", 1, 60, whole=True),
            words.number("size_step", 0.01, 0.2, CENTIMETRE),
            *BY_METHOD,
        ),
    ),
)
