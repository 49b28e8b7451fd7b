"""The hazard workbook's one-page answer."""

from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import charts, check
from quakesheet_addin.kinds.hazard.own_models import KILOMETRE
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Field, Findings, Flag, Form, Note, Sheet
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.parts.settings import SHARE, figure
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.parts.site.hazard_file import ILLUSTRATIVE

KEY = Form(
    Text(
        "Key figures, at the return period shown in detail",
        "Cifras principales, en el periodo de retorno del detalle",
    ),
    (
        figure(
            "reported_period",
            ("Period", "Periodo"),
            ("The one chosen, or the spectrum's peak.", "El elegido, o el pico del espectro."),
            "0.0##",
            SECOND,
        ),
        figure(
            "hazard_intensity",
            ("Intensity", "Intensidad"),
            ("Sa at that period, at 5 % damping.", "Sa en ese periodo, con 5 % de amortiguamiento."),
            "0.0000",
            GRAVITY,
        ),
        figure(
            "peak_ground_acceleration",
            ("Peak ground acceleration", "Aceleración máxima del terreno"),
            ("If there is a curve at period 0.", "Si hay curva en el periodo 0."),
            "0.0000",
            GRAVITY,
        ),
        figure(
            "mean_magnitude",
            ("Mean magnitude", "Magnitud media"),
            ("Of the earthquakes that exceed the intensity.", "De los sismos que exceden la intensidad."),
            "0.00",
        ),
        figure(
            "mean_distance",
            ("Mean distance", "Distancia media"),
            ("To their focus, or to a finite rupture.", "A su foco, o a la ruptura si es finita."),
            "0",
            KILOMETRE,
        ),
        Field(
            "main_source",
            Text("Main source", "Fuente principal"),
            Text("It exceeds the intensity most often.", "La que más veces excede la intensidad."),
        ),
        figure("main_share", ("Its share", "Su participación"), ("Of the rate.", "De la tasa."), SHARE),
        Flag(
            ILLUSTRATIVE,
            Text("Only an example", "Solo es un ejemplo"),
            Text("Yes while a made-up source is in use.", "Sí mientras se use una fuente ficticia."),
        ),
        check.OUTCOME,
    ),
    ("mean_magnitude", "mean_distance"),
)
SHEET = Sheet(
    Text("Summary", "Resumen"),
    Text("Summary of the hazard", "Resumen del peligro sísmico"),
    "result",
    (
        VERDICT,
        KEY,
        Note(
            Text(
                "The intervals hold 90 % of the earthquakes that exceed the intensity. The intensity includes "
                "the scatter of ground motion, but not doubt about the sources or the models: change them to "
                "see it.",
                "Los intervalos abarcan 90 % de los sismos que exceden la intensidad. La intensidad incluye la "
                "dispersión del movimiento, pero no la incertidumbre de las fuentes ni de los modelos: "
                "cámbielos para verla.",
            )
        ),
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
        measure = Text("the intensity", "la intensidad")
    elif detail.period == 0:
        measure = Text("the peak ground acceleration", "la aceleración máxima del terreno")
    else:
        measure = Text(f"Sa at {detail.period:g} s", f"Sa en {detail.period:g} s")
    if detail.intensity is None:
        return Text(
            f"The curve for {measure.en} does not reach a return period of {years} years. Choose another on "
            "the sheet Settings.",
            f"La curva de {measure.es} no abarca el periodo de retorno de {years} años. Elija otro en la hoja "
            "Opciones.",
        )
    amplified = bool(study.inputs.amplification.factors)
    if isinstance(origin, SourceModel):
        where = Text("With no amplification by the soil", "Sin amplificación del suelo")
        where = (
            Text("With the soil's amplification", "Con la amplificación del suelo") if amplified else where
        )
    else:
        name, soil = (
            hazard.site_name(origin),
            Text(", amplified", ", con amplificación") if amplified else Text("", ""),
        )
        where = Text(
            f"By the imported hazard ({name.en}){soil.en}", f"Según el peligro importado ({name.es}){soil.es}"
        )
    causes = Text("", "")
    if isinstance(origin, SourceModel) and study.causes and detail.main_source is not None:
        source, share = (
            origin.sources[detail.main_source].name,
            100 * detail.sources[detail.main_source].share,
        )
        (m0, m1), (r0, r1) = study.causes.bins[0].magnitudes, study.causes.bins[0].distances
        likeliest = 100 * study.causes.bins[0].contribution.share
        causes = Text(
            f" The source {source} gives {share:.0f} % of that rate. The likeliest cause is an earthquake of "
            f"magnitude {m0:g} to {m1:g}, at {r0:g} to {r1:g} km ({likeliest:.0f} %).",
            f" La fuente {source} aporta {share:.0f} % de esa tasa. La causa más probable es un sismo de "
            f"magnitud {m0:g} a {m1:g}, a una distancia de {r0:g} a {r1:g} km ({likeliest:.0f} %).",
        )
    return Text(
        f"{where.en}, {measure.en} exceeds {detail.intensity:.3g} g once in {years} years on average.{causes.en}",
        f"{where.es}, {measure.es} excede {detail.intensity:.3g} g una vez cada {years} años en promedio.{causes.es}",
    )
