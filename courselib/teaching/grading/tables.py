"""The marks as a CSV file for the platform, and as a workbook for people."""

import csv
import io
import re
from collections.abc import Mapping, Sequence

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from .gradebook import Outcome
from .roster import Roster

Table = Sequence[Sequence[str | float]]


def table(roster: Roster, sets: Mapping[str, Mapping[str, Outcome]]) -> Table:
    """The roster's own columns, then a mark and a note for each set."""
    added = [title for name in sets for title in (name, f"{name} note")]
    kept = [i for i, title in enumerate(roster.header) if title not in added]
    rows: list[list[str | float]] = [[*(roster.header[i] for i in kept), *added]]
    for cells, student in roster.rows:
        rows.append([cells[i] for i in kept])
        for outcomes in sets.values():
            outcome = outcomes.get(student.id) if student else None
            rows[-1] += [outcome.total, " ".join(outcome.remarks)] if outcome else ["", ""]
    return rows


def as_csv(rows: Table) -> bytes:
    stream = io.StringIO()
    csv.writer(stream).writerows([_inert(cell) for cell in row] for row in rows)
    return stream.getvalue().encode(errors="replace")


def _inert(cell: str | float) -> str:
    """An apostrophe keeps a spreadsheet from taking text for a formula."""
    if not isinstance(cell, str):
        return f"{cell:g}"
    is_formula = re.match(r"\s*[=+@-]", cell) and not re.fullmatch(r"-[\d.,]*", cell)
    return f"'{cell}" if is_formula else cell


def as_workbook(rows: Table) -> bytes:
    book = Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Marks", "A2"
    for r, row in enumerate(rows, start=1):
        for c, value in enumerate(row, start=1):
            cell = sheet.cell(r, c)
            if isinstance(value, str):
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
                cell.data_type, cell.number_format = "s", "@"
            else:
                cell.value = value
            if r == 1:
                cell.font = Font(bold=True)
    for c, column in enumerate(zip(*rows, strict=True), start=1):
        longest = max(len(str(value)) for value in column)
        sheet.column_dimensions[get_column_letter(c)].width = min(longest + 2, 70)
    book.save(stream := io.BytesIO())
    return stream.getvalue()
