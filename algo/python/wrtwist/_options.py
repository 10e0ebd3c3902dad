"""The keywords that shape a job, as the native half takes them."""

from typing import Any, SupportsIndex

from ._exact import count

Count = SupportsIndex | float | str


def job_options(
    algorithm: str | None = None, backend: str = "auto", **keywords: Any
) -> dict[str, object]:
    switches = ("bases", "explain", "full", "hermitian", "matrix", "perfect", "tuples", "verify")
    return {
        **{name: bool(keywords.get(name)) for name in switches},
        **{name: count(name, keywords.get(name)) for name in ("first", "max_steps", "threads")},
        "algorithm": None if algorithm is None else str(algorithm),
        "backend": str(backend),
    }
