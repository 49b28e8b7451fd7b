"""The verdict of a retrofit study, and the conditions without which it does not hold."""

from collections.abc import Iterator
from dataclasses import replace

from quakesheet.studies import cautions
from quakesheet.studies.retrofit.inputs import LIMIT_NAMES, STATE_NAMES
from quakesheet.studies.retrofit.result import Retrofit
from quakesheet.text import Text


def judged(study: Retrofit) -> Retrofit:
    """With its verdict. What meets the rates only in the model becomes `conditional`."""
    total = sum(study.storey_plates)
    state = (
        Text(f"With {total} plates", f"Con {total} placas")
        if total
        else Text("As it stands,", "Tal como está,")
    )
    if not study.succeeded:
        return replace(study, verdict=_failure(study, total))
    if conditions := list(_conditions(study)):
        study, listed = replace(study, outcome="conditional"), _joined("; ", conditions)
        answer = Text(
            f"Conditional. {state.en} the model meets the allowed rates, but that does not hold for the building "
            f"until {listed.en}.",
            f"Condicionado. {state.es} el modelo cumple las tasas admisibles, pero eso no vale para el edificio "
            f"mientras no {listed.es}.",
        )
    else:
        meets = _meets(study)
        opening = Text("", "") if total else Text("No retrofit is needed. ", "No se necesita refuerzo. ")
        answer = Text(
            f"{opening.en}{state.en} the building {meets.en}, as a full IDA confirms.",
            f"{opening.es}{state.es} el edificio {meets.es}, como lo confirma un análisis incremental completo.",
        )
    return replace(study, verdict=_joined(" ", [answer, *_doubts(study)]))


def _joined(separator: str, texts: list[Text]) -> Text:
    return Text(separator.join(each.en for each in texts), separator.join(each.es for each in texts))


def _meets(study: Retrofit) -> Text:
    if study.goal.reference:
        return Text(
            "is as reliable as the reference in service, at the ultimate drift and against collapse",
            "es tan confiable como el de referencia en servicio, en la distorsión última y ante el colapso",
        )
    return Text("meets the allowed rates that were given", "cumple las tasas admisibles que se dieron")


def _conditions(study: Retrofit) -> Iterator[Text]:
    conditions = study.frames.inputs.conditions
    if any(cautions.about_shear(study.frames.existing, conditions.model)):
        yield Text(
            "the members that may fail in shear are strengthened",
            "se refuercen los elementos que pueden fallar por cortante",
        )
    if any(column.overloaded for column in study.columns):
        yield Text(
            "the columns beside the braces are strengthened",
            "se refuercen las columnas junto a los contraventeos",
        )
    if not conditions.hazard.periods and (study.goal.reference or any(study.plates)):
        yield Text(
            "the study is repeated with hazard curves by period",
            "se repita el estudio con curvas de peligro por periodo",
        )
    if any(cautions.about_audit(study.audit)):
        yield Text("the audit in OpenSees agrees", "coincida la auditoría en OpenSees")


def _doubts(study: Retrofit) -> Iterator[Text]:
    if "collapse" not in study.excess:
        rate = f"{study.final.rates['collapse']:.1e}"
        yield Text(
            f"Its rate of collapse, {rate} a year, was held to no limit.",
            f"A su tasa de colapso, {rate} al año, no se le fijó límite.",
        )
    if not study.frames.by_collapse and (ratio := study.near_collapse_ratio or 0.0) > 1.005:
        yield Text(
            f"It nears collapse, though, {ratio:,.2f} times as often as the reference.",
            f"Con todo, su tasa de colapso incipiente es {ratio:,.2f} veces la de referencia.",
        )
    highs = {limit: span.high for limit in study.excess if (span := study.excess_interval(limit))}
    if highs and (high := max(highs.values())) > 1.005:
        name = LIMIT_NAMES[max(highs, key=lambda limit: highs[limit])]
        yield Text(
            f"Other records could reverse this: the rate ({name.en}) may be {high:,.2f} times the allowed one.",
            f"Otros registros podrían cambiarlo: la tasa ({name.es}) puede ser {high:,.2f} veces la admisible.",
        )


def _failure(study: Retrofit, total: int) -> Text:
    excess = study.excess
    worst = max(excess, key=lambda limit: excess[limit])
    name, times = LIMIT_NAMES[worst], f"{excess[worst]:,.2f}"
    fault = Text(
        f"the rate ({name.en}) is {times} times the allowed one",
        f"la tasa ({name.es}) es {times} veces la admisible",
    )
    if short := study.trials[-1].short:
        name, level, target = STATE_NAMES[short.state], short.factors.confidence, short.target
        fault = Text(
            f"the confidence ({name.en}) is {100 * level:.1f} % against a target of {100 * target:.1f} %",
            f"la confianza ({name.es}) es {100 * level:.1f} % ante una meta de {100 * target:.1f} %",
        )
    if study.outcome == "not_confirmed":
        return Text(
            f"Not confirmed. With {total} plates every confidence meets its target, but by the full IDA "
            f"{fault.en}. Allow more trials and confirmations.",
            f"Sin confirmar. Con {total} placas cada confianza cumple su meta, pero según el análisis "
            f"incremental {fault.es}. Admita más tanteos y confirmaciones.",
        )
    if study.outcome == "not_enough":
        return Text(
            f"No practical number of plates is enough. With every device full ({total} plates), {fault.en}. "
            "Brace more bays, use larger plates and braces, or strengthen the frame.",
            f"Ningún número práctico de placas basta. Con todos los disipadores llenos ({total} placas), "
            f"{fault.es}. Ocupe más crujías, use placas y contraventeos mayores o refuerce el marco.",
        )
    return Text(
        f"No design was found within the trials allowed. With {total} plates {fault.en}. Allow more trials.",
        f"No se halló un diseño en los tanteos admitidos. Con {total} placas {fault.es}. Admita más tanteos.",
    )
