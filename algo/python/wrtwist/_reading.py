"""From the keywords that name a field and an ideal to the native half's subject."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _native, _sage
from ._errors import InputError, Note
from ._exact import pair, spelt
from ._records import Ideal, Lattice


def warn(notes: Iterable[str]) -> None:
    """For a public function to call, so that a warning shows the line of its caller."""
    for note in dict.fromkeys(notes):
        warnings.warn(note, Note, stacklevel=3)


def one_of(**keywords: Any) -> tuple[str, Any]:
    """The name and value of the one that is given, or else no name."""
    given = [(name, value) for name, value in keywords.items() if value is not None]
    if len(given) > 1:
        raise InputError(f"{given[0][0]} cannot be used with {given[1][0]}")
    return given[0] if given else ("", None)


def read_setup(primes: Any, options: dict[str, Any] | None = None) -> _native.Setup:
    """How to set up fields: with these primes, and only in a degree that serves the options."""
    listed = [] if primes is None else _sequence(primes)
    text = ", ".join(_text("primes", prime) for prime in listed)
    question, classes = (options["question"], options["classes"]) if options else (None, False)
    return _native.Setup(text, question, classes)


def read_field(keyword: str, value: Any, setup: _native.Setup) -> _native.Field | None:
    if not keyword:
        return None
    if keyword == "D":
        return _native.Field.imaginary(spelt("D", value), setup)
    if keyword == "disc":
        return _native.Field.of_discriminant(spelt("disc", value))
    if isinstance(value, str) or _sage.is_pari(value):
        return _native.Field.parse(str(value), setup)
    if isinstance(value, list | tuple):
        coefficients = ", ".join(_text("field", coefficient) for coefficient in value)
        return _native.Field.parse(f"[{coefficients}]", setup)
    if _sage.is_ring(value) or _sage.is_polynomial(value):
        return _sage.field(value, setup)
    raise InputError(f"field: {type(value).__name__} is no field, order, polynomial or text")


def _triple(keyword: str, value: Any) -> str | list[int | str]:
    if isinstance(value, str):
        return value
    if _sage.is_form(value):
        value = [value[index] for index in range(3)]
    elif keyword == "basis" and all(hasattr(value, part) for part in "tyg"):
        value = [value.t, value.y, value.g]
    parts = _sequence(value)
    if len(parts) != 3:
        raise InputError(f"{keyword}: three integers are needed, not {len(parts)}")
    return [spelt(keyword, part) for part in parts]


def _sequence(value: Any) -> list[Any]:
    """A lone value is a sequence of one. Sage's elements can be iterated too."""
    if isinstance(value, Mapping | set | frozenset | bytes):
        raise InputError(f"a list or a tuple is needed, not {type(value).__name__}")
    if _sage.is_set(value):
        raise InputError(f"a list of elements is needed, not {type(value).__name__}")
    if _sage.is_polynomial(value):
        raise InputError("a polynomial is no element: evaluate it at the field's generator")
    is_many = hasattr(value, "__len__") or isinstance(value, Iterator)
    return (
        [*value] if is_many and not (isinstance(value, str) or _sage.is_element(value)) else [value]
    )


def _text(keyword: str, value: Any) -> str:
    """A rational among texts."""
    if isinstance(value, str) or _sage.is_pari(value):
        return str(value)
    top, bottom = pair(keyword, value)
    return _digits(top) if bottom == 1 else f"{_digits(top)}/{_digits(bottom)}"


def _digits(number: int) -> str:
    """Python writes at most 4,300 at a time."""
    if abs(number) < 10**4000:
        return str(number)
    pieces, rest = [], abs(number)
    while rest:
        rest, piece = divmod(rest, 10**4000)
        pieces.append(f"{piece:04000}")
    return "-" * (number < 0) + "".join(reversed(pieces)).lstrip("0")


def _generated(
    field: _native.Field | None, ring: Any, keyword: str, value: Any, setup: _native.Setup
) -> _native.Subject | None:
    """An `ideal` or a `lattice`. `ring` is the value that gave the field."""
    is_basis = keyword == "lattice"
    if _sage.is_order(value) or _sage.is_ideal(value):
        ring = value if _sage.is_order(value) else value.ring()
        is_basis = _sage.number_field(ring).degree() > 2
        values = value.basis() if hasattr(value, "basis") else _module_generators(value)
        own = _sage.field(ring, setup)
        if field is None and _sage.is_ideal(value):
            field = own
    else:
        values = _sequence(value)
        parents = [v.parent() for v in values if not _sage.is_pari(v) and _sage.is_element(v)]
        if not parents:
            text = ", ".join(_text(keyword, item) for item in values)
            if is_basis:
                return _native.Subject.lattice(field, text, setup)
            return _native.Subject.ideal(field, text, setup)
        ring = ring if _sage.is_ring(ring) else parents[0]
        own = _sage.field(ring, setup)
        if field is not None:
            own = own.with_order_of(field)
    return _native.Subject.spanned(field, own, _sage.elements(ring, values), is_basis, setup)


def _module_generators(ideal: Any) -> list[Any]:
    """A Z-basis of an ideal of an order."""
    whole = _sage.number_field(ideal.ring())
    return [whole(list(vector)) for vector in ideal.free_module().basis()]


def _plain(keyword: str, value: Any) -> tuple[str, Any]:
    """PARI's object as the text that it prints, and a report's own `ideal` as its basis."""
    if _sage.is_pari(value):
        return keyword, str(value)
    parts = vars(value) if isinstance(value, Ideal | Lattice) else value
    if keyword in ("ideal", "lattice", "basis") and isinstance(parts, Mapping):
        if "basis" in parts:
            return "lattice", parts["basis"]
        if parts.keys() >= set("tyg"):
            return "basis", [parts[part] for part in "tyg"]
    return keyword, value


def _keyword_for(subject: Any, has_field: bool, has_ideal: bool) -> str:
    """What a first argument stands for."""
    if _sage.is_form(subject):
        return "form"
    if _sage.is_field(subject) or _sage.is_polynomial(subject):
        return "field"
    if _sage.is_order(subject) or isinstance(subject, str):
        return "field" if has_ideal else "ideal" if has_field else "either"
    if _sage.is_ideal(subject) or _sage.is_element(subject):
        return "ideal"
    raise InputError(
        f"{type(subject).__name__} is no ideal, order, field, form or text: "
        "name it with a keyword, such as disc=, basis= or form="
    )


def element_text(keyword: str, value: Any) -> str | None:
    """Sage's element keeps its polynomial, so that one of another field is refused."""
    if value is None:
        return None
    if _sage.is_pari(value) or not _sage.is_element(value):
        return _text(keyword, value)
    whole = _sage.number_field(value.parent())
    lists = (whole(value).list(), whole.defining_polynomial().list())
    own, modulus = (", ".join(_text(keyword, entry) for entry in each) for each in lists)
    return f"Mod(Polrev([{own}]), Polrev([{modulus}]))"


def read(
    subject: Any,
    fields: Mapping[str, Any],
    ideals: Mapping[str, Any],
    setup: _native.Setup,
    options: Mapping[str, Any],
) -> tuple[_native.Subject, list[str]]:
    """The subject of a request and the notes on its texts, from a first argument and keywords."""
    field_keyword, ring = _plain(*one_of(**fields))
    keyword, value = _plain(*one_of(**ideals))
    subject = _plain("", subject)[1]
    role = "" if subject is None else _keyword_for(subject, bool(field_keyword), bool(keyword))
    if role == "field":
        field_keyword, ring = "field", one_of(**{"the first argument": subject}, **fields)[1]
    elif role:
        keyword, value = role, one_of(**{"the first argument": subject}, **ideals)[1]
    field = read_field(field_keyword, ring, setup)

    if not keyword:
        found = _native.Subject.whole(field, setup)
    elif keyword == "basis":
        found = _native.Subject.basis(field, _triple(keyword, value), setup)
    elif keyword == "form":
        found = _native.Subject.form(field, _triple(keyword, value), setup)
    else:
        found = _generated(field, ring, keyword, value, setup)
    if found is None and keyword == "either":
        field = read_field("field", value, setup)
        found = _native.Subject.whole(field, setup)
    if found is None:
        raise InputError('no field is given: use D=201, disc=-804 or field="Q(sqrt(-201))"')
    if options["question"] == "describe":
        found = found.twisted((options["weight"], options["skew"]))
    return found, (field.notes if field else []) + found.notes(options)
