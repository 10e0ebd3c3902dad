"""One twist, given or sought."""

from typing import Any

from . import _native
from ._api import Integer
from ._errors import InputError
from ._exact import count, integer
from ._options import Count, job_options
from ._reading import element_text, read_primes, read_with_field, warn
from ._records import Description


def lattice(
    subject: Any = None,
    /,
    *,
    D: Integer | None = None,
    disc: Integer | None = None,
    field: Any = None,
    ideal: Any = None,
    basis: Any = None,
    form: Any = None,
    lattice: Any = None,
    weight: Any = None,
    skew: Any = None,
    shells: Count = 1,
    matrix: bool = False,
    primes: Any = None,
    backend: str = "auto",
    max_steps: Count | None = None,
    threads: Count | None = None,
) -> Description:
    """The figures of an ideal under the form Tr(w·u·v̄ + z·u·v), in degree 2 to 32.

    The field and the ideal are given as for `twists`.

    Args:
        weight: w, which is 1 by default: a text, a rational number, or Sage's element.
        skew: z, likewise, in a CM field. It is 0 by default.
        shells: How many terms of the theta series to give, after 1.
        matrix: Add the generator matrix, at covolume 1.
        max_steps: Replaces the limit on the steps that the search is likely to take.

    Raises:
        InputError: Unless w and z are real and w ± z are totally positive.
    """
    options = job_options(matrix=matrix, backend=backend, max_steps=max_steps, threads=threads)
    known = read_primes(primes)
    named, found, notes = read_with_field(
        subject,
        {"D": D, "disc": disc, "field": field},
        {"ideal": ideal, "basis": basis, "form": form, "lattice": lattice},
        known,
    )
    twist = (element_text("weight", weight), element_text("skew", skew), count("shells", shells))
    answer: tuple[Description, list[str]] = _native.describe(named, found, twist, known, options)
    description, more_notes = answer
    warn(dict.fromkeys(notes + more_notes))
    return description


def seek(
    subject: Any = None,
    /,
    *,
    D: Integer | None = None,
    disc: Integer | None = None,
    field: Any = None,
    ideal: Any = None,
    basis: Any = None,
    form: Any = None,
    lattice: Any = None,
    hermitian: bool = False,
    name: str | None = None,
    starts: Count | None = None,
    seed: int = 0,
    shells: Count = 1,
    matrix: bool = False,
    primes: Any = None,
    backend: str = "auto",
    threads: Count | None = None,
) -> Description | None:
    """The densest twist that some climbs from random weights meet, in degree 2 to 32.

    The lattice is proved, but a denser twist may exist. Other keywords are as for `lattice`.

    Args:
        hermitian: In a CM field, one scale for each complex place, and not one for each axis.
        name: Stop at the first start that reaches this lattice, such as "Z23" or "Leech". The
            answer is `None` if none does, which proves nothing.
        starts: How many climbs to make. The default depends on the degree alone.
        seed: Which climbs to make.
    """
    if not 0 <= (seed := integer("seed", seed)) < 1 << 64:
        raise InputError("seed: it must be from 0 to 2^64 - 1")
    options = job_options(hermitian=hermitian, matrix=matrix, backend=backend, threads=threads)
    known = read_primes(primes)
    named, found, notes = read_with_field(
        subject,
        {"D": D, "disc": disc, "field": field},
        {"ideal": ideal, "basis": basis, "form": form, "lattice": lattice},
        known,
    )
    climbs = (count("starts", starts), seed, name, count("shells", shells))
    answer: tuple[Description | None, list[str]]
    answer = _native.seek(named, found, climbs, known, options)
    description, more_notes = answer
    warn(dict.fromkeys(notes + more_notes))
    return description
