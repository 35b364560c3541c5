"""One call of `solve` or `solve_many`: load every instance, then solve them."""

import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from meguri import _core
from meguri._background import Background
from meguri._errors import Interrupted, NoTourFound
from meguri._options import Options, Request
from meguri._progress import Printer, Progress
from meguri._result import Result, result_of
from meguri._source import Source

Given = tuple[object, object, object]  # Points or a path, places, and a matrix.

SECONDS_TO_STOP = 0.05  # After Ctrl-C the call waits this long for its threads, and no longer.


class Call:
    def __init__(self, options: Options, is_batch: bool) -> None:
        self._began = time.perf_counter()
        self._request = Request(options)
        self._is_batch = is_batch
        progress = self._request.progress
        self._show = progress if callable(progress) else Printer() if progress else None
        self._watch = _core.Watch()
        self._sources: list[Source] = []
        self._loaded: list[tuple[_core.Instance, _core.Options] | None] = []
        self._solving: Background[Result | NoTourFound] | None = None

    def run(self, instances: Iterable[Given]) -> list[Result]:
        try:
            self._load_all(instances)
            self._solving = Background(self._solve, len(self._sources), self._watch)
            self._solving.run(0 if self._solves_at_once() else self._request.threads, self._tick)
            if self._sources:
                self._tick()
        except KeyboardInterrupt:
            if self._solving is not None:
                self._solving.abandon()
                with suppress(KeyboardInterrupt):  # A second Ctrl-C must not lose the tour.
                    self._solving.wait(SECONDS_TO_STOP)
            kept = "results has the tours" if self._is_batch else "result has the best tour"
            raise Interrupted(f"this exception's .{kept} so far", self._results) from None
        return self._whole_results(self._solving.values)

    def _load_all(self, instances: Iterable[Given]) -> None:
        """Bad input is found here, before any time has gone into a search."""
        for index, given in enumerate(instances):
            with self._naming(index):
                self._sources.append(Source(*given, self._request))
        loading = Background(self._load, len(self._sources), self._watch)
        is_quick = all(source.loads_at_once for source in self._sources)
        loading.run(0 if is_quick else self._request.threads, self._tick)
        self._loaded = loading.values
        for index, source in enumerate(self._sources):
            for note in source.notes:
                warnings.warn(self._named(index, note), stacklevel=4)

    def _load(self, index: int) -> tuple[_core.Instance, _core.Options]:
        source, request = self._sources[index], self._request
        # A repeatable batch must not depend on its size or on the machine.
        is_one_each = self._is_batch and request.is_repeatable
        threads = 1 if is_one_each else max(1, request.threads // len(self._sources))
        with self._naming(index):
            instance = source.load()
            options = request.for_library(instance, source.is_file, threads)
            if self._is_batch:
                _core.validate(instance, options)
            return instance, options

    def _solves_at_once(self) -> bool:
        loaded = None if self._is_batch else self._loaded[0]
        return loaded is not None and _core.is_solved_at_once(*loaded)

    def _solve(self, index: int) -> Result | NoTourFound:
        loaded, self._loaded[index] = self._loaded[index], None
        assert loaded is not None
        instance, options = loaded
        if not self._is_batch:
            options.time_spent = time.perf_counter() - self._began
        if self._watch.is_cancelled:
            options.time_limit = 0
        try:
            with self._naming(index):
                outcome = _core.solve(instance, options, self._watch)
        except NoTourFound as failure:
            return failure
        return result_of(outcome)

    def _tick(self) -> None:
        if self._show is None:
            return
        latest, instances = self._watch.latest(), len(self._sources)
        progress = Progress(
            seconds=time.perf_counter() - self._began,
            activity="read" if not self._solving else "solve" if instances > 1 else latest.activity,
            length=latest.length if instances == 1 else None,
            lower_bound=latest.lower_bound if instances == 1 else None,
            solved=self._solving.done if self._solving else 0,
            instances=instances,
            round=latest.round if instances == 1 else 0,
            busy=latest.busy if instances == 1 else None,
            seconds_left=latest.seconds_left if instances == 1 else None,
        )
        answer = self._show(progress)
        if answer is not None and not answer:
            self._watch.cancel()

    def _results(self) -> list[Result | None]:
        if self._solving is None:
            return [None] * len(self._sources)
        self._solving.wait()
        return [value if isinstance(value, Result) else None for value in self._solving.values]

    def _whole_results(self, values: list[Result | NoTourFound | None]) -> list[Result]:
        for index, value in enumerate(values):
            if isinstance(value, NoTourFound):
                failure = NoTourFound(self._named(index, str(value)))
                failure.results = self._results()
                raise failure
        return [value for value in values if isinstance(value, Result)]

    def _named(self, index: int, message: str) -> str:
        return f"instance {index}: {message}" if self._is_batch else message

    @contextmanager
    def _naming(self, index: int) -> Iterator[None]:
        """In a batch, makes an error say which instance it is about."""
        try:
            yield
        except ValueError as error:
            raise ValueError(self._named(index, str(error))) from None
