"""Work on other threads, so that the caller's thread stays free for Ctrl-C and progress."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from meguri import _core

Value = TypeVar("Value")

SECONDS_BETWEEN_TICKS = 0.02


class Background(Generic[Value]):
    """Calls `job` with 0, 1, ... `jobs` - 1, until one raises."""

    def __init__(self, job: Callable[[int], Value], jobs: int, watch: _core.Watch) -> None:
        self.values: list[Value | None] = [None] * jobs
        self.done = 0
        self._job = job
        self._watch = watch
        self._errors: dict[int, BaseException] = {}
        self._next = 0
        self._is_abandoned = False
        self._change = threading.Condition(threading.Lock())

    def run(self, threads: int, tick: Callable[[], None]) -> None:
        """Returns when all jobs have ended, or raises the error of the first that failed.

        Calls `tick` meanwhile. If that or a signal's handler raises, the jobs are abandoned but not
        awaited. With no threads, the jobs run on this one.
        """
        try:
            if threads == 0:
                self._work()
            for _ in range(min(threads, len(self.values))):
                threading.Thread(target=self._work, name="meguri").start()
            while not self.wait(SECONDS_BETWEEN_TICKS):
                tick()
        except BaseException:
            self.abandon()
            raise
        if self._errors:
            raise self._errors[min(self._errors)]

    def abandon(self) -> None:
        """Cancels the searches under way, and starts no more jobs."""
        self._is_abandoned = True
        self._watch.cancel()

    def wait(self, seconds: float | None = None) -> bool:
        """Returns whether the jobs have ended in this time."""
        with self._change:
            return self._change.wait_for(self._has_ended, seconds)

    def _has_ended(self) -> bool:
        return self.done == self._next and not self._has_more()

    def _has_more(self) -> bool:
        return self._next < len(self.values) and not self._is_abandoned

    def _work(self) -> None:
        while (index := self._take()) is not None:
            try:
                self.values[index] = self._job(index)
            except BaseException as error:
                self._errors[index] = error
                self.abandon()
            with self._change:
                self.done += 1
                if self._has_ended():
                    self._change.notify_all()

    def _take(self) -> int | None:
        with self._change:
            if not self._has_more():
                return None
            self._next += 1
            return self._next - 1
