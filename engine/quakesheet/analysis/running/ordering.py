"""The order in which tasks start."""

from collections.abc import Callable, Iterator, Sequence


def starting_order(seconds: Sequence[float], at_once: Callable[[], int]) -> Iterator[int]:
    """The order given, except that a task goes ahead when waiting would leave it running alone at the end.

    That is when it would outlast half of all the work not yet started, shared among `at_once()` tasks.
    """
    waiting = dict.fromkeys(range(len(seconds)))
    in_order = iter(range(len(seconds)))
    work = sum(seconds)
    for longest in sorted(waiting, key=lambda task: -seconds[task]):
        while longest in waiting:
            urgent = 2 * at_once() * seconds[longest] >= work
            task = longest if urgent else next(task for task in in_order if task in waiting)
            del waiting[task]
            work -= seconds[task]
            yield task
