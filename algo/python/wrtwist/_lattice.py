"""One given twist."""

from typing import Any

from . import _native
from ._api import Integer
from ._exact import count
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
    description: Description
    description, more_notes = _native.describe(named, found, twist, known, options)
    warn(dict.fromkeys(note for note in notes + more_notes if "was scaled by" not in note))
    return description
