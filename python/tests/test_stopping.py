"""The limits here are days long, so a test that returns shows that its call was stopped."""

import os
import pickle
import signal
import subprocess
import sys
import threading

import pytest
from answers import is_tour

import meguri

FOREVER = 1e6


def press_ctrl_c_when(is_time):
    def progress(now):
        if is_time(now):
            os.kill(os.getpid(), signal.SIGINT)

    return progress


@pytest.fixture(autouse=True)
def ctrl_c_raises():
    """A job in the background of a script starts with SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)
    for thread in threading.enumerate():
        if thread.name == "meguri":
            thread.join()


@pytest.mark.parametrize("options", [{}, {"salesmen": 3}, {"threads": 3, "bound": True}])
def test_ctrl_c_keeps_the_best_tour(random, options):
    progress = press_ctrl_c_when(lambda now: now.length)
    with pytest.raises(KeyboardInterrupt) as caught:
        meguri.solve(random.random((3000, 2)), time_limit=FOREVER, progress=progress, **options)
    assert isinstance(caught.value, meguri.Interrupted)
    for interrupted in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert is_tour(interrupted.result.tour, 3000)
        assert interrupted.result.stopped_by == "cancelled"


def test_progress_tells_the_round_the_load_and_the_time_left(random):
    seen = []

    def progress(now):
        seen.append(now)
        return now.round == 0 or now.busy is None

    meguri.solve(random.random((3000, 2)), time_limit=60, threads=2, progress=progress)
    assert seen[-1].round >= 1
    assert 0 <= seen[-1].busy <= 1
    assert 0 < seen[-1].seconds_left < 60


def test_ctrl_c_keeps_the_results_of_a_batch(random):
    batch = [random.random((cities, 2)) for cities in (5, 500, 500, 500)]
    progress = press_ctrl_c_when(lambda now: now.solved)
    with pytest.raises(meguri.Interrupted) as caught:
        meguri.solve_many(batch, time_limit=FOREVER, threads=2, progress=progress)
    first, second, _, last = caught.value.results
    assert (first.stopped_by, second.stopped_by, last) == ("finished", "cancelled", None)


def test_ctrl_c_ends_a_call_that_is_still_reading(tmp_path):
    os.mkfifo(tmp_path / "slow.csv")
    progress = press_ctrl_c_when(lambda now: now.activity == "read")
    with pytest.raises(meguri.Interrupted) as caught:
        meguri.solve(tmp_path / "slow.csv", progress=progress)
    assert caught.value.result is None
    (tmp_path / "slow.csv").write_text("x,y\n0,0\n")


def test_a_program_ends_after_a_ctrl_c_that_nothing_catches():
    program = """if True:
        import os, signal, meguri, numpy
        signal.signal(signal.SIGINT, signal.default_int_handler)
        meguri.solve(numpy.random.default_rng(1).random((50_000, 2)), time_limit=1e6,
                     progress=lambda now: now.length and os.kill(os.getpid(), signal.SIGINT))"""
    ended = subprocess.run([sys.executable, "-Bc", program], capture_output=True, text=True)
    assert ended.returncode in (1, -signal.SIGINT)
    assert ended.stderr.splitlines()[-1].startswith("meguri.Interrupted")


@pytest.mark.parametrize("cities", [10, 3000])
def test_a_program_ends_while_daemon_threads_solve(cities):
    program = f"""if True:
        import threading, meguri, numpy
        points, begun = numpy.random.default_rng(1).random(({cities}, 2)), threading.Semaphore(0)
        def solve_for_ever():
            while True:
                meguri.solve(points, time_limit=1e6, progress=lambda now: begun.release())
        for _ in range(3):
            threading.Thread(target=solve_for_ever, daemon=True).start()
        for _ in range(9):
            begun.acquire()"""
    ended = subprocess.run([sys.executable, "-Bc", program], capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (0, "")


@pytest.mark.parametrize("cities", [12, 13, 14])
@pytest.mark.parametrize("goal", [{}, {"open": True}, {"end": 1}])
def test_a_small_problem_ends_by_itself_or_can_be_stopped(random, cities, goal):
    points = random.random((cities, 2))
    result = meguri.solve(points, time_limit=FOREVER, progress=lambda now: False, **goal)
    assert is_tour(result.tour, cities)


def test_progress_runs_on_the_calling_thread_and_can_stop_or_fail(random):
    points, threads = random.random((500, 2)), set()

    def until_a_tour(now):
        threads.add(threading.current_thread())
        return now.length is None

    assert meguri.solve(points, time_limit=FOREVER, progress=until_a_tour).stopped_by == "cancelled"
    assert threads == {threading.current_thread()}
    results = meguri.solve_many([points] * 9, time_limit=FOREVER, progress=lambda now: False)
    assert [is_tour(result.tour, 500) for result in results] == [True] * 9
    with pytest.raises(ZeroDivisionError):
        meguri.solve(points, time_limit=FOREVER, progress=lambda now: 1 / 0)


@pytest.mark.parametrize("goal", [{}, {"open": True}, {"open": True, "start": 1}, {"end": 1}])
def test_twelve_cities_need_no_stopping(random, goal):
    for cities in ({"points": random.random((12, 2))}, {"matrix": random.random((12, 12))}):
        assert meguri.solve(time_limit=FOREVER, **cities, **goal).stopped_by == "finished"


def test_other_threads_run_during_a_call(random):
    has_begun, has_counted = threading.Event(), threading.Event()

    def count():
        has_begun.wait()
        if sum(range(10**6)):
            has_counted.set()

    def progress(now):
        if now.length:
            has_begun.set()
        return not has_counted.is_set()

    threading.Thread(target=count).start()
    result = meguri.solve(random.random((500, 2)), time_limit=FOREVER, progress=progress)
    assert result.stopped_by == "cancelled"
