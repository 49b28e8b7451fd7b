"""One frame's pushovers under loadings other than the first mode's."""

from collections.abc import Sequence

from quakesheet.analysis.opensees.jobs import PushoverJob
from quakesheet.analysis.pushover import Loading, Pushover, accelerate_base, push_over, ramp_job
from quakesheet.analysis.running import JobFailed, Runner, Steps, Task
from quakesheet.errors import AnalysisError
from quakesheet.structure.model import FrameModel
from quakesheet.studies.response import Response
from quakesheet.text import Text

LOADING_NAMES: dict[Loading, Text] = {
    "first_mode": Text("first mode", "primer modo"),
    "triangular": Text("triangular", "triangular"),
    "uniform": Text("uniform", "uniforme"),
    "acceleration": Text("base acceleration", "aceleración basal"),
}


def loading_seconds(model: FrameModel, loading: Loading) -> float:
    return (ramp_job(model, 1.0, 1.0) if loading == "acceleration" else PushoverJob(model, (), 0.0)).seconds


def push_under(
    loadings: Sequence[Loading], model: FrameModel, response: Response, runner: Runner
) -> tuple[dict[Loading, Pushover], list[Text]]:
    """The first mode's pushover and those of `loadings`, and a warning for each that failed."""

    def push(loading: Loading) -> Steps[Pushover | None]:
        try:
            if loading == "acceleration":
                strength = response.pushover.peak.base_shear
                return (yield from accelerate_base(model, response.period, strength))
            return (yield from push_over(model, response.modes, loading))
        except (AnalysisError, JobFailed):
            return None

    tasks = [Task(push(loading), loading_seconds(model, loading)) for loading in loadings]
    answers = runner.run(tasks, Text("Other pushovers", "Otros empujones")) if tasks else []
    pushovers: dict[Loading, Pushover] = {"first_mode": response.pushover}
    pushovers |= {loading: each for loading, each in zip(loadings, answers, strict=True) if each}
    failed = Text("this pushover failed, and is left out.", "este empujón falló y se omite.")
    return pushovers, [failed.about(LOADING_NAMES[each]) for each in loadings if each not in pushovers]
