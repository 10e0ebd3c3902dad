"""Short text for values of any size, and tables of it."""

import html
import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

_LONGEST = 60
_END_ROWS = 10


def brief(value: object) -> str:
    """A value on one line. A long integer is shown by its size, which needs no decimals."""
    if isinstance(value, int) and abs(value) >= 10**_LONGEST:
        digits = math.floor(math.log10(abs(value))) + 1
        return f"{'-' * (value < 0)}(~{digits} digits)"
    if isinstance(value, Fraction):
        top = brief(value.numerator)
        return top if value.denominator == 1 else f"{top}/{brief(value.denominator)}"
    if isinstance(value, list | tuple):
        items = [brief(item) for item in value[:8]] + [f"… {len(value)} in all"] * (len(value) > 8)
        return ("[{}]" if isinstance(value, list) else "({})").format(", ".join(items))
    text = str(value)
    return text if len(text) <= 4 * _LONGEST else f"{text[:_LONGEST]}…{text[-_LONGEST:]}"


def call(name: str, fields: Mapping[str, object]) -> str:
    """Such as `Ideal(t=1, y=0, g=1)`."""
    return f"{name}({', '.join(f'{key}={brief(value)}' for key, value in fields.items())})"


def _row(tag: str, cells: Sequence[object]) -> str:
    return "<tr>" + "".join(f"<{tag}>{html.escape(brief(c))}</{tag}>" for c in cells) + "</tr>"


def html_fields(fields: Mapping[str, object]) -> str:
    """A table with a row for each field."""
    return f"<table>{''.join(_row('td', field) for field in fields.items())}</table>"


def html_rows(columns: Sequence[str], rows: Sequence[object]) -> str:
    """A table of some attributes of each row. A long one shows its ends, and says so."""

    def row(index: int) -> str:
        return _row("td", [index, *(getattr(rows[index], column) for column in columns)])

    total = len(rows)
    if total > 5 * _END_ROWS:
        gap = f'<tr><td colspan="{len(columns) + 1}">… {total - 2 * _END_ROWS} more …</td></tr>'
        body = [*map(row, range(_END_ROWS)), gap, *map(row, range(total - _END_ROWS, total))]
    else:
        body = list(map(row, range(total)))
    head = _row("th", ["", *(column.rstrip("_") for column in columns)])
    return f"<table><thead>{head}</thead><tbody>{''.join(body)}</tbody></table>"
