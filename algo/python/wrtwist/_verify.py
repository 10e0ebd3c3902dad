"""Certification."""

import codecs
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._display import brief
from ._errors import InputError
from ._options import Count, request
from ._reading import read_setup, warn
from ._records import Answer, Verified

Stored = Answer | Mapping[str, Any] | str | bytes | os.PathLike[str]


def _text(report: Any) -> str:
    if isinstance(report, Answer):
        return report.to_json()
    if isinstance(report, os.PathLike):
        report = Path(report).read_bytes()
    try:
        if isinstance(report, Mapping):
            return json.dumps(dict(report))
        if isinstance(report, bytes):
            is_wide = report.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            report = report.decode("utf-16" if is_wide else "utf-8")
    except (TypeError, ValueError) as error:
        raise InputError(f"not a full report: {error}") from None
    if not isinstance(report, str):
        raise InputError(f"not a full report: its type is {type(report).__name__}")
    text = report.removeprefix("\ufeff")
    if text.strip() and not text.lstrip().startswith("{"):
        raise InputError("not a full report: it is no JSON object. For a file, pass a `Path`")
    return text


def verify(
    report: Stored,
    *more: Stored,
    primes: Any = None,
    max_steps: Count | None = None,
    threads: Count | None = None,
) -> Verified:
    """Proves every field of some reports or summaries, trusting none of the search's code.

    Args:
        report: What `twists` or `summary` returned or its `to_dict()`, the JSON of one or more of
            those, or the `Path` of a file of them.
        primes: Primes that help to factor a discriminant, so that less is assumed.
        max_steps: Replaces the limit on the vertices or twists that are sought for a proof.
        threads: The most threads to use.

    Raises:
        VerificationError: If a claim is false.
        InputError: If something could not be checked.
    """
    options = request("list", max_steps=max_steps, threads=threads)
    known = read_setup(primes)
    results = []
    for each in (report, *more):
        proved = _native.verify(_text(each), known, options)
        if not proved:
            raise InputError("not a full report: the input is empty")
        results += proved
    twists, partial, factors = zip(*results, strict=True)
    assumed = sorted({factor for some in factors for factor in some})
    warn(f"the proof assumes that {brief(factor)} is squarefree" for factor in assumed)
    return Verified(len(results), sum(twists), True, any(partial), assumed)
