"""The hazard workbook's one-page answer."""

from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import charts, check
from quakesheet_addin.kinds.hazard.own_models import KILOMETRE
from quakesheet_addin.kinds.hazard.tables import main_share, main_source
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Flag
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results, Span
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.parts.settings import SHARE
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.parts.site.hazard_file import ILLUSTRATIVE

words = Catalogue(__file__)

RESULTS = Results[HazardStudy]()
RESULTS.add(VERDICT.field, lambda s: _verdict(s))
KEY = RESULTS.with_intervals(
    words.form(
        "key_figures_at_return",
        (
            RESULTS.add(words.figure("reported_period", "0.0##", SECOND), lambda s: s.detail.period),
            RESULTS.add(words.figure("hazard_intensity", "0.0000", GRAVITY), lambda s: s.detail.intensity),
            RESULTS.add(
                words.figure("peak_ground_acceleration", "0.0000", GRAVITY),
                lambda s: _peak_ground_acceleration(s),
            ),
            RESULTS.add(
                words.figure("mean_magnitude", "0.00"),
                lambda s: s.causes and s.detail.total and s.detail.total.magnitude,
                lambda s: Span(*s.causes.magnitudes) if s.causes else None,
            ),
            RESULTS.add(
                words.figure("mean_distance", "0", KILOMETRE),
                lambda s: s.causes and s.detail.total and s.detail.total.distance,
                lambda s: Span(*s.causes.distances) if s.causes else None,
            ),
            RESULTS.add(words.field("main_source"), lambda s: s.causes and main_source(s, s.detail)),
            RESULTS.add(words.figure("main_share", SHARE), lambda s: s.causes and main_share(s.detail)),
            Flag(ILLUSTRATIVE, words.text("illustrative_label"), words.text("illustrative_help")),
            check.OUTCOME,
        ),
    )
)
SHEET = words.sheet(
    "summary_sheet",
    "result",
    (
        VERDICT,
        KEY,
        words.note("interval_note"),
        WARNINGS,
        Charts((charts.CURVES, charts.SPECTRA), 285),
    ),
    one_page=True,
    widths=(33, 16, 8, 13, 13, 41),
)


def _peak_ground_acceleration(study: HazardStudy) -> float | None:
    wanted = (study.detail.return_period, 0)
    return next((o.intensity for o in study.spectra if (o.return_period, o.period) == wanted), None)


def _verdict(study: HazardStudy) -> Text:
    detail, origin, years = study.detail, study.inputs.origin, f"{study.detail.return_period:,.10g}"
    if detail.period is None:
        measure = words.text("intensity")
    elif detail.period == 0:
        measure = words.text("peak_ground_acceleration")
    else:
        measure = words.text("sa_at_period_s", period=detail.period)
    if detail.intensity is None:
        return words.text("verdict_beyond_curve", measure=measure, years=years)
    amplified = bool(study.inputs.amplification.factors)
    if isinstance(origin, SourceModel):
        where = words.text("with_no_amplification_by_soil")
        where = words.text("with_soil_amplification") if amplified else where
    else:
        name, soil = (hazard.site_name(origin), words.text("amplified") if amplified else "")
        where = words.text("by_imported_hazard", name=name, soil=soil)
    causes: Text | str = ""
    if study.causes and detail.main_source is not None:
        source, share = main_source(study, detail), 100 * detail.sources[detail.main_source].share
        (m0, m1), (r0, r1) = study.causes.bins[0].magnitudes, study.causes.bins[0].distances
        likeliest = 100 * study.causes.bins[0].contribution.share
        causes = words.text(
            "verdict_on_causes",
            source=source,
            share=share,
            m0=m0,
            m1=m1,
            r0=r0,
            r1=r1,
            likeliest=likeliest,
        )
    return words.text(
        "verdict",
        where=where,
        measure=measure,
        intensity=detail.intensity,
        years=years,
        causes=causes,
    )
