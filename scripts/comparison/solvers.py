"""Runs each solver as a black box on the same cores for the same wall time."""

import os
import resource
import subprocess
import time
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from .tsplib import Instance, parse_tour

POLL_SECONDS = 0.005
GRACE_SECONDS = 30  # Before a solver that overruns its own limit counts as hung.


@dataclass(frozen=True)
class Task:
    instance: Instance
    limit: float
    seed: int
    cores: int
    optimum: int | None  # A solver that reaches it may stop.


@dataclass(frozen=True)
class Outcome:
    length: int | None  # None: no tour in time.
    seconds: float


class Solver(ABC):
    name: str
    is_serial = True  # A serial solver runs once on each core and keeps its best tour.
    is_stopped_by_signal = False  # For solvers whose own limit leaves out their set-up.

    def __init__(self, binary: Path) -> None:
        self.binary = str(binary.resolve())

    @abstractmethod
    def command(self, task: Task, seed: int, folder: Path) -> list[str]:
        """The command line of one process, which works in `folder`."""

    def read_tour(self, folder: Path) -> list[int] | None:
        if not (folder / "tour").exists():
            return None
        with (folder / "tour").open() as lines:
            return parse_tour(lines)

    def run(self, task: Task) -> Outcome:
        copies = task.cores if self.is_serial else 1
        with TemporaryDirectory() as scratch:
            folders = [Path(scratch, str(copy)) for copy in range(copies)]
            start = time.monotonic()
            processes = [
                self._start(task, (task.seed - 1) * copies + copy + 1, folder, copies)
                for copy, folder in enumerate(folders)
            ]
            seconds = self._wait(task, processes, folders, start)
            tours = [self.read_tour(folder) for folder in folders]
        lengths = [task.instance.measure(tour) for tour in tours if tour]
        return Outcome(min(lengths, default=None), seconds)

    def _start(self, task: Task, seed: int, folder: Path, copies: int) -> subprocess.Popen[bytes]:
        def cap_memory() -> None:
            total = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
            share = total * 9 // (10 * copies)
            resource.setrlimit(resource.RLIMIT_AS, (share, share))

        folder.mkdir()
        with (folder / "log").open("w") as log:
            return subprocess.Popen(
                self.command(task, seed, folder), cwd=folder, stdin=subprocess.DEVNULL,
                stdout=log, stderr=subprocess.DEVNULL, preexec_fn=cap_memory)

    def _wait(self, task: Task, processes: list[subprocess.Popen[bytes]], folders: list[Path],
              start: float) -> float:
        """Waits for the end, the limit or the first optimal tour; returns the seconds taken."""
        running = dict(zip(folders, processes, strict=True))
        seconds = 0.0
        deadline = task.limit if self.is_stopped_by_signal else 2 * task.limit + GRACE_SECONDS
        while running and seconds < deadline:
            time.sleep(POLL_SECONDS)
            seconds = time.monotonic() - start
            ended = [folder for folder, process in running.items() if process.poll() is not None]
            running = {folder: p for folder, p in running.items() if folder not in ended}
            if running and any(self._is_optimal(task, folder) for folder in ended):
                break
        for process in running.values():
            process.terminate()
        for process in running.values():
            process.wait()
        return seconds

    def _is_optimal(self, task: Task, folder: Path) -> bool:
        tour = self.read_tour(folder) if task.optimum else None
        return tour is not None and task.instance.measure(tour) == task.optimum


class Meguri(Solver):
    is_serial = False

    def __init__(self, binary: Path, method: str) -> None:
        super().__init__(binary)
        self.method = method
        self.name = "meguri" if method == "auto" else f"meguri {method}"

    def command(self, task: Task, seed: int, folder: Path) -> list[str]:
        launcher = ["mpirun", "--allow-run-as-root", "--mca", "pml", "ob1", "--mca", "btl",
                    "^tcp,ofi,openib,uct,usnic,smcuda", "-n", str(task.cores)]
        target = ["--target", str(task.optimum)] if task.optimum else []
        return [*launcher, self.binary, "solve", str(task.instance.path), "-m", self.method, "-q",
                "-t", str(task.limit), "--seed", str(seed), "-o", "tour", *target]


class Linkern(Solver):
    """Writes its tour only at the end, so it keeps its own limit, which may run over."""

    name = "linkern"

    def command(self, task: Task, seed: int, folder: Path) -> list[str]:
        return [self.binary, "-Q", "-s", str(seed), "-t", str(task.limit), "-R", "2000000000",
                "-o", "tour", str(task.instance.path)]

    def read_tour(self, folder: Path) -> list[int] | None:
        if not (folder / "tour").exists():
            return None
        edges = (folder / "tour").read_text().splitlines()[1:]
        return [int(edge.split()[0]) for edge in edges]


class Lkh(Solver):
    name = "LKH"
    is_stopped_by_signal = True

    def command(self, task: Task, seed: int, folder: Path) -> list[str]:
        settings = [f"PROBLEM_FILE = {task.instance.path}", "OUTPUT_TOUR_FILE = tour",
                    "CANDIDATE_SET_TYPE = POPMUSIC", "INITIAL_PERIOD = 100", "RUNS = 1",
                    "MAX_TRIALS = 1000000000", f"SEED = {seed}", "TRACE_LEVEL = 0"]
        if task.optimum:
            settings += [f"OPTIMUM = {task.optimum}", "STOP_AT_OPTIMUM = YES"]
        (folder / "settings").write_text("\n".join(settings) + "\n")
        return [self.binary, "settings"]


class GaEax(Solver):
    """GA-EAX-restart with its default population of 100 and 30 children a pair."""

    name = "GA-EAX"
    is_stopped_by_signal = True

    def command(self, task: Task, seed: int, folder: Path) -> list[str]:
        return [self.binary, str(task.instance.path), "100", "30", str(task.optimum or -1),
                "1000000", str(seed)]

    def read_tour(self, folder: Path) -> list[int] | None:
        lines = [line for line in (folder / "log").read_text().splitlines() if line.strip()]
        has_ended = len(lines) >= 2 and lines[-1] in ("Successful", "Unsuccessful")
        if not has_ended or any(line.startswith("bestval = -1") for line in lines):
            return None
        return [int(city) - 1 for city in lines[-2].split()]


class Hdr(Solver):
    """Fu and others' hierarchical destroy-and-repair. Its own limit may run over."""

    name = "HDR"

    def command(self, task: Task, seed: int, folder: Path) -> list[str]:
        return [self.binary, "-input", str(task.instance.path), "-output", "tour",
                "--seed", str(seed), "-time", f"{task.limit:g}"]
