"""What a call tells about itself while it runs."""

import math
import sys
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    """What a `progress` function gets.

    Attributes:
        seconds: Since the call began.
        activity: What the solver is doing, in a word.
        length: Of the best tour so far. None before the first, and in `solve_many`.
        lower_bound: The best so far, if one is being found. None in `solve_many`.
        solved: How many instances are done.
        instances: How many there are.
        round: The present stage's round, from 1. It is 0 before the first, and in `solve_many`.
        busy: The part of their time that the threads have lately worked. None on one thread, and
            in `solve_many`.
        seconds_left: Until the search ends. None without a limit of time, and in `solve_many`.
    """

    seconds: float
    activity: str
    length: float | None
    lower_bound: float | None
    solved: int
    instances: int
    round: int = 0
    busy: float | None = None
    seconds_left: float | None = None


class Printer:
    """Prints progress to `sys.stderr` as whole lines, and less often as the call goes on."""

    def __init__(self) -> None:
        self._state = ""
        self._seconds = -math.inf

    def __call__(self, progress: Progress) -> None:
        state = _describe(progress)
        pause = max(0.1 * progress.seconds, 0.5)
        if state == self._state:
            pause *= 6
        if progress.seconds >= self._seconds + pause or progress.solved == progress.instances:
            print(f"{progress.seconds:9.2f} s  {progress.activity:10} {state}", file=sys.stderr)
            self._state, self._seconds = state, progress.seconds


def _describe(progress: Progress) -> str:
    if progress.instances > 1:
        return f"{progress.solved:,} of {progress.instances:,} solved"
    state = "no tour yet" if progress.length is None else f"length {progress.length:.10g}"
    return state if progress.lower_bound is None else f"{state}  bound {progress.lower_bound:.10g}"
