"""Whether to leave the code's load factors, and the verdict that says so."""

from collections.abc import Iterator, Sequence

from quakesheet.studies.combining import Combination
from quakesheet.studies.ranking import TIED
from quakesheet.text import Text

LEAST_SAVING = 0.01
"""Of the total cost. Sections grow in steps and collapse is bracketed to 4 %, so a smaller saving is noise."""
SURELY_SAFE = 0.9


def recommend(combinations: Sequence[Combination], optimal: int | None) -> int | None:
    """The optimum, if even the low end of its saving's interval is worth having; else the code's own."""
    if optimal is None:
        return None
    saving = combinations[optimal].saving_interval
    return optimal if saving and saving.low > LEAST_SAVING else 0


def tied_with(combinations: Sequence[Combination], optimal: int | None) -> tuple[int, ...]:
    return tuple(
        i for i, each in enumerate(combinations) if i != optimal and (each.chance_best or 0.0) >= TIED
    )


def verdict_on(combinations: Sequence[Combination], optimal: int | None) -> Text:
    if optimal is None:
        return Text(
            "There is no optimum: the code's own combination has no result to compare the others with.",
            "No hay óptimo: la combinación del reglamento no tiene un resultado con el cual comparar.",
        )
    said = list(_advice(combinations, optimal))
    if tied := tied_with(combinations, optimal):
        *first, last = (str(index + 1) for index in sorted((optimal, *tied)))
        said.append(
            Text(
                f"Combinations {', '.join(first)} and {last} cost the same, within the scatter of the records.",
                f"Las combinaciones {', '.join(first)} y {last} cuestan lo mismo, dentro de la dispersión de los "
                "registros.",
            )
        )
    if lacking := sum(each.total_cost is None for each in combinations):
        said.append(
            Text(
                f"Combinations with no result, and so not compared: {lacking}.",
                f"Combinaciones sin resultado, y por ello no comparadas: {lacking}.",
            )
        )
    return Text(" ".join(text.en for text in said), " ".join(text.es for text in said))


def _advice(combinations: Sequence[Combination], optimal: int) -> Iterator[Text]:
    best, name, code = combinations[optimal], _name(combinations, optimal), _name(combinations, 0)
    keep = Text(f"Keep the code's own combination, {code}", f"Conserve la combinación del reglamento, {code}")
    if optimal == 0:
        yield Text(f"{keep.en}: no cheaper one is as safe.", f"{keep.es}: ninguna más barata es tan segura.")
        return
    saving = Text(*[f"{100 * (best.saving or 0.0):.1f} %"] * 2)
    if span := best.saving_interval:
        low, high = f"{100 * span.low:.1f}", f"{100 * span.high:.1f} %"
        saving = Text(
            f"{saving.en} (90 % interval: {low} to {high})",
            f"{saving.es} (intervalo del 90 %: {low} a {high})",
        )
    if recommend(combinations, optimal) == optimal:
        yield Text(
            f"Use combination {name}. It is the cheapest that is as safe as the code's, and saves {saving.en}.",
            f"Use la combinación {name}. Es la más barata tan segura como la del reglamento, y ahorra {saving.es}.",
        )
        if (chance := best.chance_admissible or 0.0) < SURELY_SAFE:
            yield Text(
                f"It is as safe in only {100 * chance:.0f} % of the draws of the records.",
                f"Es igual de segura solo en el {100 * chance:.0f} % de los remuestreos de los registros.",
            )
        return
    doubt = Text("is not clear of the noise", "no se distingue del ruido")
    if not span:
        doubt = Text(
            "cannot be tested without draws of the records", "no puede probarse sin remuestrear los registros"
        )
    yield Text(
        f"{keep.en}. Combination {name} is the cheapest that is as safe, but its saving of {saving.en} {doubt.en}.",
        f"{keep.es}. La combinación {name} es la más barata igual de segura, pero su ahorro de {saving.es} {doubt.es}.",
    )


def _name(combinations: Sequence[Combination], index: int) -> str:
    factors = combinations[index].factors
    return f"{index + 1} ({factors.dead:g}, {factors.live:g}, {factors.seismic:g})"
