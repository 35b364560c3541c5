"""The exceptions that carry what a call had found."""

from collections.abc import Callable, Sequence

from meguri._result import Result


class NoTourFound(RuntimeError):
    """Some edges are forbidden, and the search ended before it found a tour without them.

    From `solve_many`, `results` has the other instances' results, and None for each that failed.
    """

    results: Sequence[Result | None] = ()


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a call. `result` has the best tour so far, or `results` those of `solve_many`.

    If nothing caught it, an interactive interpreter or a notebook has it as `sys.last_value`.
    """

    def __init__(self, message: str, collect: Callable[[], list[Result | None]] = list) -> None:
        super().__init__(message)
        self._collect = collect
        self._results: list[Result | None] | None = None

    @property
    def results(self) -> list[Result | None]:
        """Each instance's result, or None if it had no tour yet. Waits for the search to stop."""
        if self._results is None:
            self._results = self._collect()
        return self._results

    @property
    def result(self) -> Result | None:
        """The result of `solve`, or None if there was no tour yet."""
        return self.results[0] if self.results else None

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), self.args, {"_results": self.results}
