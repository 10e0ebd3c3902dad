"""Bad input, notes, threads and Ctrl-C."""

import itertools
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

import wrtwist

ENDLESS = 3**1301 + 2


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({}, "no field"),
        ({"D": 12}, "not squarefree"),
        ({"D": 2.0}, "integer is needed"),
        ({"D": True}, "integer is needed"),
        ({"D": Fraction(1, 2)}, "integer is needed"),
        ({"D": 1, "disc": -4}, "cannot be used with"),
        ({"disc": 7}, "not a discriminant"),
        ({"D": 201, "basis": (615, 7, 3)}, "not the canonical basis"),
        ({"D": 201, "basis": (615, 6)}, "three integers"),
        ({"D": 201, "basis": {615, 6, 3}}, "list or a tuple"),
        ({"D": 1, "ideal": "2+"}, "ideal: "),
        ({"D": 1, "ideal": 0}, "zero ideal"),
        ({"D": 1, "ideal": 1.5}, "exact fraction"),
        ({"D": 1, "form": (1, 1, 1)}, "discriminant"),
        ({"field": "x^3-2"}, "not totally real"),
        ({"field": 5}, "no field"),
        ({"D": 1, "first": 3}, "real quadratic"),
        ({"disc": 5, "first": -1}, "at least 1"),
        ({"D": 1, "backend": "abacus"}, "abacus"),
        ({"D": 1, "algorithm": "guess"}, "guess"),
        ({"D": 1, "ideal": "(2+i)^99", "backend": "i128"}, "i128 holds"),
        ({"disc": 1001000000017, "max_steps": 100}, "first=N"),
    ],
)
def test_bad_input_is_a_value_error(keywords, words):
    with pytest.raises(ValueError, match=words) as caught:
        wrtwist.twists(**keywords)
    assert isinstance(caught.value, wrtwist.InputError)


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"D": 1}, "either max_norm"),
        ({"max_norm": 1}, "no field"),
        ({"D": 1, "classes": True}, "imaginary"),
        ({"D": 1, "max_norm": 10**30}, "norm"),
        ({"D": 1, "max_norm": 9, "cos": 0.4}, "exact fraction"),
        ({"D": 1, "max_norm": 9, "only": "round"}, "round"),
        ({"D": 1, "max_norm": 9, "shard": (3, 2)}, "I/N"),
        ({"field": "x^3-3*x-1", "max_norm": 9, "cos": "1/3"}, "quadratic"),
        ({"field": "x^3-x^2-10^9*x+7", "classes": True}, "Minkowski"),
    ],
)
def test_a_census_is_refused_before_its_first_row(keywords, words):
    with pytest.raises(wrtwist.InputError, match=words):
        wrtwist.census(**keywords)


def test_a_note_is_a_warning_at_the_callers_line():
    with pytest.warns(wrtwist.Note, match="fractional") as notes:
        wrtwist.summary(D=5, ideal="(1+w)/2")
    assert notes[0].filename == __file__


@pytest.mark.filterwarnings("error::wrtwist.Note")
def test_a_hopeless_walk_warns_as_it_goes():
    with pytest.raises(wrtwist.Note, match="past the limit.*first=100"):
        wrtwist.summary(field="x^3-x^2-10^9*x+7")


def test_a_census_is_lazy_and_ends_for_good():
    rows = wrtwist.census(D=1, max_norm=10**12)
    assert [row.ideal.t * row.ideal.g for row in itertools.islice(rows, 5)] == [1, 2, 4, 5, 5]
    rows = wrtwist.census(D=1, max_norm=2)
    assert [len(list(rows)), len(list(rows))] == [2, 0]


@pytest.mark.filterwarnings("ignore::wrtwist.Note")
@pytest.mark.parametrize(
    "work",
    [
        lambda: wrtwist.summary(disc=ENDLESS, max_steps=10**18),
        lambda: wrtwist.twists(
            form=(10**17 + 3, 10**17, 10**18), algorithm="paper", max_steps=1e18
        ),
        lambda: wrtwist.summary(field="x^3-x^2-30000001*x+7", max_steps=10**18),
        lambda: wrtwist.verify(
            wrtwist.summary(disc=ENDLESS, first=1).to_dict() | {"twist_count": 10**12},
            max_steps=10**18,
        ),
        lambda: next(wrtwist.census(D=1, max_norm=10**12, only="hexagonal", top=1)),
    ],
)
def test_another_thread_runs_and_can_interrupt(work):
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        timer.cancel()


def test_an_interrupted_census_goes_on_where_it_was():
    def interrupt(*_):
        raise KeyboardInterrupt

    keywords = {"D": 1, "max_norm": 10**5, "top": 3}
    rows = wrtwist.census(**keywords)
    earlier = signal.signal(signal.SIGALRM, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.001)
            next(rows)
    finally:
        signal.signal(signal.SIGALRM, earlier)
    assert list(rows) == list(wrtwist.census(**keywords))


def test_threads_share_a_census():
    rows = wrtwist.census(D=5, max_norm=2000)
    with ThreadPoolExecutor(4) as pool:
        shared = [row.to_json() for part in pool.map(list, [rows] * 4) for row in part]
    assert sorted(shared) == sorted(row.to_json() for row in wrtwist.census(D=5, max_norm=2000))


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_census_goes_on_after_fork():
    expected = list(wrtwist.census(D=5, max_norm=2000))
    rows = wrtwist.census(D=5, max_norm=2000)
    first = next(rows)
    if not (child := os.fork()):
        signal.alarm(60)
        os._exit(int([first, *rows] != expected))
    assert os.waitpid(child, 0)[1] == 0
    assert [first, *rows] == expected
