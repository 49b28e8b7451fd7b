"""What the reader has to be told before trusting the verdict."""

from collections.abc import Callable, Iterator, Sequence

from scipy.special import ndtr

from quakesheet.reliability.drift_laws import LAWS
from quakesheet.reliability.drift_laws.peaks import BEST, DEFAULT_LAW
from quakesheet.studies.cautions import about_records, about_shear
from quakesheet.studies.performance_levels.inputs import LevelInputs, Scatter
from quakesheet.studies.performance_levels.results import LevelResult
from quakesheet.studies.prepared_frame import about_solver
from quakesheet.text import Text

_LISTED = 3
_HUGE_SA = 4.0
"""In g. Few sites' spectra reach it, but most do in m/s²."""


def about_sites(inputs: LevelInputs) -> Iterator[Text]:
    if names := ", ".join(dict.fromkeys(case.site.name for case in inputs.cases if case.site.illustrative)):
        yield Text(
            f"These sites have illustrative spectra, made up for their zone, and not for design: {names}. "
            "Paste each site's own, as from PRODISIS.",
            f"Estos sitios tienen espectros ilustrativos, inventados para su zona y no aptos para diseño: {names}. "
            "Pegue los de cada sitio, como los de PRODISIS.",
        )
    for site in inputs.sites:
        if not site.illustrative and (peak := max(max(each.ordinates) for each in site.spectra)) > _HUGE_SA:
            yield Text(
                f"a spectrum reaches {peak:.3g} g, as at very few sites. If it is in m/s², divide it by 9.81.",
                f"un espectro llega a {peak:.3g} g, como en muy pocos sitios. Si está en m/s², divídalo entre 9.81.",
            ).about(site.name)
        if len(set(site.spectra)) < len(site.spectra):
            yield Text(
                "two earthquakes have the same spectrum. Check that no column was pasted twice.",
                "dos sismos tienen el mismo espectro. Revise que no se haya pegado dos veces una columna.",
            ).about(site.name)
    used = {case.site.name for case in inputs.cases}
    if names := ", ".join(site.name for site in inputs.sites if site.name not in used):
        yield Text(
            f"No frame stands at these sites: {names}.", f"No hay ningún marco en estos sitios: {names}."
        )


def about_frames(inputs: LevelInputs) -> Iterator[Text]:
    for frame in inputs.frames:
        subject = frame.subject
        found = (
            *about_shear(subject, frame.model),
            *subject.warnings,
            *about_solver(subject, inputs.analysis.solver),
        )
        yield from (text.about(frame.name) for text in found)


def about_levels(levels: Sequence[LevelResult], scatter: Scatter) -> Iterator[Text]:
    def where(holds: Callable[[LevelResult], object], en: str, es: str) -> Iterator[Text]:
        if names := [level.name for level in levels if holds(level)]:
            more = f"; +{len(names) - _LISTED}" * (len(names) > _LISTED)
            yield Text(
                f"{en} ({'; '.join(name.en for name in names[:_LISTED])}{more})",
                f"{es} ({'; '.join(name.es for name in names[:_LISTED])}{more})",
            )

    yield from where(
        lambda level: level.outcomes["collapsed"],
        "Some histories collapsed. Each counts as a failure of every storey.",
        "Algunas historias colapsaron. Cada una cuenta como falla de todos los pisos.",
    )
    yield from where(
        lambda level: level.outcomes["unresolved"],
        "Some histories did not converge. They count as failures; the sheet Levels also gives β without them.",
        "Algunas historias no convergieron. Cuentan como fallas; la hoja Niveles da también β sin ellas.",
    )
    least = scatter.least_dispersion
    yield from where(
        lambda level: (
            _met(level)
            and level.beta_with(least or Scatter.least_dispersion, scatter.law) < level.target_beta
        ),
        "An objective is met only because the peaks scatter little: with a dispersion of "
        f"{least or Scatter.least_dispersion:g} it fails. Check that the records were not matched to the spectrum.",
        "Un objetivo se cumple solo porque los máximos varían poco: con una dispersión de "
        f"{least or Scatter.least_dispersion:g} no se cumple. Revise que los registros no estén ajustados al espectro.",
    )
    yield from where(
        lambda level: (
            _met(level) and level.envelope.failures > len(level.histories) * ndtr(-level.target_beta)
        ),
        "The fit meets an objective, but more of its histories failed than the target allows. Add records.",
        "El ajuste cumple un objetivo, pero fallaron más historias de las que admite la meta. Agregue registros.",
    )
    if scatter.law != DEFAULT_LAW:
        yield from where(
            lambda level: (
                _met(level) and level.beta_with(level.least_dispersion, DEFAULT_LAW) < level.target_beta
            ),
            "An objective is met with the chosen distribution but not with the lognormal, and so few peaks cannot "
            "tell them apart.",
            "Un objetivo se cumple con la distribución elegida pero no con la lognormal, y tan pocos máximos no "
            "permiten distinguirlas.",
        )
        yield from where(
            lambda level: _replaced(level, scatter.law),
            "The chosen distribution failed or ended short of the limit in some storey, so the lognormal replaced it.",
            "La distribución elegida falló o no llegó al límite en algún piso, así que la sustituyó la lognormal.",
        )
    if own := [level.building.dispersion or 0.0 for level in levels if _spread(level)]:
        span = f"{min(own):.2f}–{max(own):.2f}"
        yield Text(
            f"The peaks scatter little ({span}), as with synthetic motions, so β rests on an assumed dispersion of "
            f"{least:g}.",
            f"Los máximos varían poco ({span}), como con movimientos sintéticos, así que β se basa en una dispersión "
            f"supuesta de {least:g}.",
        )


def about_fits(levels: Sequence[LevelResult]) -> Iterator[Text]:
    tallies = [tally for level in levels for storey in level.storeys for tally in storey.history_ranking]
    failed = [tally.law for tally in tallies for fault in tally.faults if fault != "signed"]
    if failed:
        en, es = (
            ", ".join(LAWS[law].name.say(each) for law in dict.fromkeys(failed)) for each in ("en", "es")
        )
        yield Text(
            f"Fits to drift histories that failed, and were never chosen: {len(failed)} ({en}). See History fits.",
            f"Ajustes a historias de distorsión que fallaron y nunca se eligieron: {len(failed)} ({es}). Vea Ajustes "
            "de historias.",
        )


def about_selections(levels: Sequence[LevelResult]) -> Iterator[Text]:
    """What holds for several levels is said once."""
    for level in levels:
        yield from about_records([each.record for each in level.selection.chosen])
    texts = [text for level in levels for text in level.selection.warnings]
    for level in levels:
        yield from (
            text if texts.count(text) == len(levels) else text.about(level.name)
            for text in level.selection.warnings
        )


def _met(level: LevelResult) -> bool:
    return level.beta >= level.target_beta


def _spread(level: LevelResult) -> bool:
    own = level.building.dispersion
    return own is not None and own < level.least_dispersion


def _replaced(level: LevelResult, law: str) -> bool:
    return any(
        used.law != (ranking.fits[0].law if law == BEST else law)
        for storey in level.storeys
        if (used := storey.peaks.fit) and (ranking := storey.peak_ranking)
    )
