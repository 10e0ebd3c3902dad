"""The searches."""

from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex

from . import _native
from ._errors import InputError
from ._exact import count, integer, pair
from ._options import Count, job_options
from ._reading import one_of, read, read_field, read_primes, warn
from ._records import LatticeReport, LatticeSummary, Report, Summary

Integer = SupportsIndex | str


def twists(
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
    bases: bool = False,
    matrix: bool = False,
    perfect: bool = False,
    hermitian: bool = False,
    first: Count | None = None,
    verify: bool = False,
    tuples: bool = False,
    explain: bool = False,
    primes: Any = None,
    algorithm: str | None = None,
    backend: str = "auto",
    max_steps: Count | None = None,
    threads: Count | None = None,
) -> Report | LatticeReport:
    """Every well-rounded twist of an ideal: a `Report`, or in degree 3 and more a `LatticeReport`.

    Args:
        subject: Sage's ideal, order, number field, polynomial or `BinaryQF`, or the text of one.
        D: The field Q(√−D).
        disc: The quadratic order of this discriminant.
        field: A field, an order or a polynomial, or any text that `--field` takes.
        ideal: An ideal, its generators, or any text that `--ideal` takes. With none, the order.
        basis: The canonical basis (t, y, g) of a quadratic ideal.
        form: A binary form (a, b, c), which needs no field.
        lattice: In degree 3 and more, a Z-basis of any full lattice.
        bases: In a real field, add the bases and the exact α⁴; in higher degree, each `v`.
        matrix: Add each twist's generator matrix, and the densest one's.
        perfect: In degree 3 and more, add the vertices that are not well-rounded.
        hermitian: In a CM field, one scale for each complex place, and not one for each axis.
        first: Only this many twists from α = 1, which need no regulator. Not for Q(√−D).
        verify: Certify the report before returning it.
        tuples: With the paper's algorithm, add the tuples that it builds.
        explain: Run the paper's algorithm, and add its `steps`, and their text as `explanation`.
        primes: Primes that help to factor the discriminant, as integers or as text.
        algorithm: "euclid", which is the default, or "paper".
        backend: The integer type: "auto", "i128", "i256", "dashu", "ibig" or "num-bigint".
        max_steps: Replaces the limit on the paper's loop, a real period or the vertices.
        threads: The most threads to use.

    Raises:
        InputError: For bad input, or as a `LimitError` for a job past a limit.
    """
    options = job_options(
        bases=bases,
        matrix=matrix,
        perfect=perfect,
        hermitian=hermitian,
        first=first,
        verify=verify,
        tuples=tuples,
        explain=explain,
        algorithm=algorithm,
        backend=backend,
        max_steps=max_steps,
        threads=threads,
        full=True,
    )
    found, notes = read(
        subject,
        {"D": D, "disc": disc, "field": field},
        {"ideal": ideal, "basis": basis, "form": form, "lattice": lattice},
        read_primes(primes),
    )
    warn([*notes, found.warning(options)])
    report: Report | LatticeReport = _native.answer(found, options)
    return report


def summary(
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
    bases: bool = False,
    matrix: bool = False,
    perfect: bool = False,
    hermitian: bool = False,
    first: Count | None = None,
    tuples: bool = False,
    explain: bool = False,
    primes: Any = None,
    algorithm: str | None = None,
    backend: str = "auto",
    max_steps: Count | None = None,
    threads: Count | None = None,
) -> Summary | LatticeSummary:
    """The counts and the densest twist, which cost far less than listing the twists.

    The arguments are those of `twists`. As on the command line, `bases` and `perfect` add nothing.
    """
    options = job_options(
        matrix=matrix,
        hermitian=hermitian,
        first=first,
        tuples=tuples,
        explain=explain,
        algorithm=algorithm,
        backend=backend,
        max_steps=max_steps,
        threads=threads,
    )
    found, notes = read(
        subject,
        {"D": D, "disc": disc, "field": field},
        {"ideal": ideal, "basis": basis, "form": form, "lattice": lattice},
        read_primes(primes),
    )
    warn([*notes, found.warning(options)])
    answer: Summary | LatticeSummary = _native.answer(found, options)
    return answer


def _range(disc: Any) -> str | tuple[int, int] | None:
    if isinstance(disc, range):
        if not disc or abs(disc.step) != 1:
            raise InputError("disc: a range must have step 1, and something in it")
        return disc[0], disc[-1]
    if isinstance(disc, tuple | list) and len(disc) == 2:
        return integer("disc", disc[0]), integer("disc", disc[1])
    return disc if isinstance(disc, str) and ".." in disc else None


def census(
    subject: Any = None,
    /,
    *,
    D: Integer | None = None,
    disc: Integer | range | tuple[SupportsIndex, SupportsIndex] | None = None,
    field: Any = None,
    max_norm: Count | None = None,
    classes: bool = False,
    shard: str | tuple[SupportsIndex, SupportsIndex] = "1/1",
    only: str | Iterable[str] | None = None,
    cos: Any = None,
    top: Count | None = None,
    full: bool = False,
    bases: bool = False,
    matrix: bool = False,
    perfect: bool = False,
    hermitian: bool = False,
    explain: bool = False,
    primes: Any = None,
    algorithm: str | None = None,
    backend: str = "auto",
    max_steps: Count | None = None,
    threads: Count | None = None,
) -> Iterator[Any]:
    """The summaries of many ideals, by field and then by norm, as they are asked for.

    Each is a `Summary`, or in degree 3 and more a `LatticeSummary`.

    Args:
        subject: A field or an order, as for `field`.
        disc: One discriminant, or every fundamental one of "A..B", (A, B) or a `range`.
        max_norm: Take every ideal up to this norm.
        classes: Instead, take one ideal of least norm from each class, where that decides.
        shard: The I-th of N equal parts, as "I/N" or (I, N).
        only: "well-rounded", "square", "hexagonal", "continuum" or a name such as "D4"; or
            several that must all hold.
        cos: Only ideals with a twist of this |cos θ|: an exact fraction, or its text.
        top: Only this many, the densest first.
        full: Give a `Report` or a `LatticeReport` for each.

    The other arguments are those of `twists`. Bad input is refused here, before the first row.
    """
    if (max_norm is None) != bool(classes):
        raise InputError("a census takes either max_norm or classes=True")
    keyword, value = one_of(subject=subject, D=D, disc=disc, field=field)
    options = job_options(
        full=full,
        bases=bases,
        matrix=matrix,
        perfect=perfect,
        hermitian=hermitian,
        explain=explain,
        algorithm=algorithm,
        backend=backend,
        max_steps=max_steps,
        threads=threads,
    )
    fields = _range(disc) or read_field(keyword, value, read_primes(primes))
    if fields is None:
        raise InputError('no field is given: use D=201, disc="5..100" or field="Q(sqrt(5))"')
    parts = shard if isinstance(shard, tuple | list) else [shard]
    rows = _native.Census(
        {
            "fields": fields,
            "max_norm": count("max_norm", max_norm),
            "shard": "/".join(count("shard", part) or "" for part in parts),
            "only": [*map(str, only)]
            if isinstance(only, list | tuple | set)
            else [str(only)]
            if only
            else [],
            "cos": cos if cos is None or isinstance(cos, str) else pair("cos", cos),
            "top": count("top", top),
        },
        options,
    )
    if isinstance(fields, _native.Field):
        order = _native.Subject.whole(fields)
        warn([*fields.notes, order.warning(options) if order else None])
    return rows
