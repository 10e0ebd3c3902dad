from collections.abc import Mapping, Sequence
from typing import Any, Self, final

__all__ = [
    "VERSION",
    "Census",
    "Field",
    "Primes",
    "Subject",
    "answer",
    "describe",
    "seek",
    "verify",
]

VERSION: str

@final
class Primes:
    def __new__(cls, text: str) -> Self: ...

@final
class Field:
    @property
    def notes(self) -> list[str]: ...
    def with_order_of(self, other: Field) -> Field: ...
    def with_order(self, generators: Sequence[Sequence[tuple[int, int]]]) -> Field: ...
    @staticmethod
    def imaginary(d: int | str, primes: Primes) -> Field: ...
    @staticmethod
    def of_discriminant(disc: int | str) -> Field: ...
    @staticmethod
    def parse(text: str, primes: Primes) -> Field: ...
    @staticmethod
    def of_polynomial(
        coefficients: Sequence[tuple[int, int]],
        name: str,
        primes: Primes,
        discriminant: int | None = None,
        is_lower: bool = False,
    ) -> Field: ...

@final
class Subject:
    @property
    def notes(self) -> list[str]: ...
    @staticmethod
    def whole(field: Field | None) -> Subject | None: ...
    @staticmethod
    def basis(field: Field | None, basis: str | Sequence[int | str]) -> Subject | None: ...
    @staticmethod
    def form(field: Field | None, form: str | Sequence[int | str]) -> Subject | None: ...
    @staticmethod
    def ideal(field: Field | None, text: str, primes: Primes) -> Subject | None: ...
    @staticmethod
    def lattice(field: Field | None, text: str) -> Subject | None: ...
    @staticmethod
    def spanned(
        field: Field | None,
        own: Field,
        elements: Sequence[Sequence[tuple[int, int]]],
        is_basis: bool,
    ) -> Subject | None: ...
    def warning(self, options: Mapping[str, object]) -> str | None: ...

@final
class Census:
    def __new__(cls, request: Mapping[str, object], options: Mapping[str, object]) -> Self: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> Any: ...

def answer(subject: Subject, options: Mapping[str, object]) -> Any: ...
def describe(
    field: Field | None,
    subject: Subject,
    twist: tuple[str | None, str | None, str | None],
    primes: Primes,
    options: Mapping[str, object],
) -> tuple[Any, list[str]]: ...
def seek(
    field: Field | None,
    subject: Subject,
    climbs: tuple[str | None, int, str | None, str | None],
    primes: Primes,
    options: Mapping[str, object],
) -> tuple[Any, list[str]]: ...
def verify(
    json: str, primes: Primes, options: Mapping[str, object]
) -> list[tuple[int, bool, list[int]]]: ...
