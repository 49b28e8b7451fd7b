"""The chosen records: their list, their scaling, and how well they follow the target."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakesheet.motions import response_spectrum
from quakesheet.motions.selection import COMPARED_PERIODS
from quakesheet.studies.records import RecordsInputs, RecordsStudy
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.kinds.records.saving import Places, Row, Saved
from quakesheet_addin.layout import Chart, Field, Findings, Series, Sheet, Table, units
from quakesheet_addin.parts.settings import figure
from quakesheet_addin.parts.site import records
from quakesheet_addin.parts.site.selection import FACTOR, MISFIT

LIST = Table(
    "chosen_records",
    Text("Chosen records, the best first", "Registros elegidos, del mejor al peor"),
    Text(
        "Copy these rows into the table of records of any other workbook, which scales them itself. If it is in "
        "another folder, take the full paths from the next sheet, which also has the names and factors.",
        "Copie estas filas en la tabla de registros de cualquier otro libro, que las escala por su cuenta. Si está "
        "en otra carpeta, tome las rutas completas de la hoja siguiente, que también tiene los nombres y factores.",
    ),
    [replace(column, width=70) if column.name == "file" else column for column in records.RECORDS.columns],
)
SCALING = Table(
    "chosen_scaling",
    Text("Scaling and fit", "Escalamiento y ajuste"),
    Text(
        "In the order of the chosen list, after any processing.",
        "En el orden de la lista de elegidos, ya procesados.",
    ),
    (
        figure("rank", ("Rank", "Lugar"), ("By score.", "Según el puntaje."), "0", whole=True, width=8),
        replace(shared.NAME, width=36),
        replace(shared.SA, label=Text("Own Sa at T1", "Sa propia en T1")),
        FACTOR,
        MISFIT,
        figure(
            "score",
            ("Score", "Puntaje"),
            ("Misfit² + weight × ln²(factor).", "Desajuste² + peso × ln²(factor)."),
            "0.0000",
        ),
        Field(
            "full_path",
            Text("Full path", "Ruta completa"),
            Text("For a workbook in another folder.", "Para un libro que esté en otra carpeta."),
            width=70,
        ),
    ),
)
SPECTRA = Table(
    "selection_spectra",
    Text("Spectra at the periods compared", "Espectros en los periodos comparados"),
    Text(
        "Scaled, at 5 % damping. The mean is geometric.",
        "Escalados, con 5 % de amortiguamiento. La media es geométrica.",
    ),
    (
        shared.PERIOD,
        *(
            replace(shared.SA, name=name, label=Text(en, es), width=16)
            for name, en, es in (
                ("target", "Target", "Objetivo"),
                ("mean", "Mean", "Media"),
                ("lowest", "Lowest", "Mínimo"),
                ("highest", "Highest", "Máximo"),
                ("best", "Best record", "Mejor registro"),
            )
        ),
    ),
    rows=COMPARED_PERIODS,
    grows=False,
)
SHEETS = (
    Sheet(Text("Chosen", "Elegidos"), Text("The chosen list", "La lista de elegidos"), "result", (LIST,)),
    Sheet(
        Text("Scaling", "Escalamiento"),
        Text("Scale factors of the chosen records", "Factores de escala de los elegidos"),
        "result",
        (SCALING,),
    ),
    Sheet(
        Text("Fit", "Ajuste"),
        Text("The chosen records beside the target", "Los elegidos frente al objetivo"),
        "result",
        (SPECTRA,),
        one_page=True,
    ),
)
TARGET = Series("target_drawn", Text("Target", "Objetivo"), "line", "red", 125)
CHART = Chart(
    Text("Chosen records, scaled at T1", "Registros elegidos, escalados en T1"),
    shared.PERIOD_AXIS,
    shared.SA_AXIS,
    (
        Series("chosen_drawn", Text("Records", "Registros"), "thin", "grey", 3000),
        Series("mean_drawn", Text("Mean", "Media"), "line", "blue", 125),
        TARGET,
        Series("range_drawn", Text("Range compared", "Intervalo comparado"), "dashed", "black", 6),
    ),
)
FIGURES = (
    figure(
        "records_read",
        ("Records read", "Registros leídos"),
        ("Channels of the table and the folder.", "Canales de la tabla y de la carpeta."),
        "#,##0",
        whole=True,
    ),
    figure(
        "files_skipped",
        ("Files skipped", "Archivos omitidos"),
        ("The sheet Skipped says why.", "La hoja Omitidos dice por qué."),
        "#,##0",
        whole=True,
    ),
    figure(
        "records_chosen",
        ("Records chosen", "Registros elegidos"),
        ("Listed on the sheet Chosen.", "Están en la hoja Elegidos."),
        "0",
        whole=True,
    ),
    figure(
        "target_intensity",
        ("Target Sa(T1)", "Sa(T1) objetivo"),
        ("At 5 % damping.", "Con 5 % de amortiguamiento."),
        "0.000",
        units.GRAVITY,
    ),
    replace(FACTOR, name="least_factor", label=Text("Least scale factor", "Menor factor de escala")),
    replace(FACTOR, name="greatest_factor", label=Text("Greatest scale factor", "Mayor factor de escala")),
    replace(
        MISFIT, name="mean_misfit", label=Text("Misfit of the mean spectrum", "Desajuste del espectro medio")
    ),
    figure(
        "spectral_dispersion",
        ("Scatter of the scaled spectra", "Dispersión de los espectros escalados"),
        (
            "The deviation of ln Sa among the chosen, averaged over the periods compared.",
            "La desviación de ln Sa entre los elegidos, promediada en los periodos comparados.",
        ),
        "0.000",
    ),
)


def drawn_periods(inputs: RecordsInputs) -> Array:
    """Well past those compared, where the target reaches."""
    known = inputs.target.periods
    longest = min(max(5, 1.3 * inputs.rules.longest * inputs.period), known[-1])
    return np.union1d(known[0] + (longest - known[0]) * shared.DRAWN_PERIODS, inputs.period)


def chosen_of(
    study: RecordsStudy, inputs: RecordsInputs, saved: Saved, places: Places, target: Text
) -> Findings:
    selection, chosen = study.selection, study.selection.chosen
    intensity = float(inputs.target.at(inputs.period))
    factors, scaled = [each.factor for each in chosen], np.array([each.spectrum for each in chosen])
    values = {
        "verdict": _verdict(study, inputs, target),
        "records_chosen": len(chosen),
        "target_intensity": intensity,
        "least_factor": min(factors),
        "greatest_factor": max(factors),
        "mean_misfit": selection.misfit,
        "spectral_dispersion": np.log(scaled).std(axis=0, ddof=1).mean() if len(chosen) > 1 else None,
    }
    tables: dict[str, Sequence[Row]] = {
        LIST.name: [saved.rows[each.index] for each in chosen],
        SCALING.name: [
            {
                "rank": rank,
                "record": c.record.name,
                "sa": intensity / c.factor,
                "scale_factor": c.factor,
                "misfit": c.misfit,
                "score": c.score,
                "full_path": places.full_path(saved.rows[c.index]),
            }
            for rank, c in enumerate(chosen, 1)
        ],
        SPECTRA.name: SPECTRA.from_columns(
            selection.periods,
            selection.target,
            selection.mean,
            scaled.min(axis=0),
            scaled.max(axis=0),
            scaled[0],
        ),
    }
    periods = drawn_periods(inputs)
    drawn = np.array([each.factor * response_spectrum(each.record, periods) for each in chosen])
    wanted = inputs.target.at(periods)
    top = max(drawn.max(), wanted.max())
    curves = {
        "chosen_drawn": [(periods, spectrum) for spectrum in drawn],
        "mean_drawn": [(periods, np.exp(np.log(drawn).mean(axis=0)))],
        TARGET.name: [(periods, wanted)],
        "range_drawn": [(np.full(2, end), np.array([0, top])) for end in selection.periods[[0, -1]]],
    }
    return Findings(values, tables, curves)


def _verdict(study: RecordsStudy, inputs: RecordsInputs, target: Text) -> Text:
    selection = study.selection
    count, read, ratios = len(selection.chosen), len(study.library.entries), selection.mean / selection.target
    low, high = (f"{pick(each.factor for each in selection.chosen):.3g}" for pick in (min, max))
    first, last = selection.periods[[0, -1]]
    return Text(
        f"Records chosen: {count} of {read:,}, against {target.en}. Scaled at {inputs.period:g} s by factors of "
        f"{low} to {high}, their mean spectrum lies between {ratios.min():.2f} and {ratios.max():.2f} times the "
        f"target from {first:.2f} to {last:.2f} s.",
        f"Registros elegidos: {count} de {read:,}, según {target.es}. Escalados en {inputs.period:g} s con factores "
        f"de {low} a {high}, su espectro medio queda entre {ratios.min():.2f} y {ratios.max():.2f} veces el "
        f"objetivo de {first:.2f} a {last:.2f} s.",
    )
