"""The hazard workbook's one-page answer."""

from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import charts, check
from quakesheet_addin.kinds.hazard.own_models import KILOMETRE
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Flag
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.parts.settings import SHARE
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.parts.site.hazard_file import ILLUSTRATIVE

words = Catalogue(__file__)

KEY = words.form(
    "key_figures_at_return",
    (
        words.figure("reported_period", "0.0##", SECOND),
        words.figure("hazard_intensity", "0.0000", GRAVITY),
        words.figure("peak_ground_acceleration", "0.0000", GRAVITY),
        words.figure("mean_magnitude", "0.00"),
        words.figure("mean_distance", "0", KILOMETRE),
        words.field("main_source"),
        words.figure("main_share", SHARE),
        Flag(ILLUSTRATIVE, words.text("only_example"), words.text("yes_while_made_up_source")),
        check.OUTCOME,
    ),
    ("mean_magnitude", "mean_distance"),
)
SHEET = words.sheet(
    "summary_sheet",
    "result",
    (
        VERDICT,
        KEY,
        words.note("intervals_hold_90_percent_of_earthquakes"),
        WARNINGS,
        Charts((charts.CURVES, charts.SPECTRA), 285),
    ),
    one_page=True,
    widths=(33, 16, 8, 13, 13, 41),
)


def summary_of(study: HazardStudy) -> Findings:
    detail, origin = study.detail, study.inputs.origin
    ground = (o for o in study.spectra if (o.return_period, o.period) == (detail.return_period, 0))
    values: dict[str, object] = {
        "verdict": _verdict(study),
        "reported_period": detail.period,
        "hazard_intensity": detail.intensity,
        "peak_ground_acceleration": next((ordinate.intensity for ordinate in ground), None),
    }
    if not isinstance(origin, SourceModel):
        return Findings(values) | hazard.describe_site(origin)
    if study.causes and detail.total and detail.main_source is not None:
        values |= {
            "mean_magnitude": detail.total.magnitude,
            "mean_magnitude_low": study.causes.magnitudes[0],
            "mean_magnitude_high": study.causes.magnitudes[1],
            "mean_distance": detail.total.distance,
            "mean_distance_low": study.causes.distances[0],
            "mean_distance_high": study.causes.distances[1],
            "main_source": origin.sources[detail.main_source].name,
            "main_share": detail.sources[detail.main_source].share,
        }
    return Findings(values)


def _verdict(study: HazardStudy) -> Text:
    detail, origin, years = study.detail, study.inputs.origin, f"{study.detail.return_period:,.10g}"
    if detail.period is None:
        measure = words.text("intensity")
    elif detail.period == 0:
        measure = words.text("peak_ground_acceleration")
    else:
        measure = words.text("sa_at_period_s", period=detail.period)
    if detail.intensity is None:
        return words.text("curve_for_does_not_reach_return", measure=measure, years=years)
    amplified = bool(study.inputs.amplification.factors)
    if isinstance(origin, SourceModel):
        where = words.text("with_no_amplification_by_soil")
        where = words.text("with_soil_amplification") if amplified else where
    else:
        name, soil = (hazard.site_name(origin), words.text("amplified") if amplified else Text("", ""))
        where = words.text("by_imported_hazard", name=name, soil=soil)
    causes = Text("", "")
    if isinstance(origin, SourceModel) and study.causes and detail.main_source is not None:
        source, share = (
            origin.sources[detail.main_source].name,
            100 * detail.sources[detail.main_source].share,
        )
        (m0, m1), (r0, r1) = study.causes.bins[0].magnitudes, study.causes.bins[0].distances
        likeliest = 100 * study.causes.bins[0].contribution.share
        causes = words.text(
            "source_gives_percent_of_that_rate",
            source=source,
            share=share,
            m0=m0,
            m1=m1,
            r0=r0,
            r1=r1,
            likeliest=likeliest,
        )
    return words.text(
        "exceeds_g_once_in_years",
        where=where,
        measure=measure,
        intensity=detail.intensity,
        years=years,
        causes=causes,
    )
