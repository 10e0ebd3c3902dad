"""Certification."""

import codecs
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._errors import InputError
from ._reading import warn
from ._records import Answer, Verified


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


def verify(report: Answer | Mapping[str, Any] | str | bytes | os.PathLike[str]) -> Verified:
    """Certifies a full report from the definition, with none of the search's code.

    Args:
        report: What `twists` returned or its `to_dict()`, the JSON of one or more reports, or the
            `Path` of a file of them.

    Raises:
        VerificationError: If a report is false.
        InputError: If it is not a full report.
    """
    results = _native.verify(_text(report))
    if not results:
        raise InputError("not a full report: the input is empty")
    twists, complete, partial = zip(*results, strict=True)
    if not all(complete):
        warn(["completeness is not certified for a report made without perfect=True"])
    return Verified(len(results), sum(twists), all(complete), any(partial))
