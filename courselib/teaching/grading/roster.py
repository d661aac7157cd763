"""The class list, read as teachers save it."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import CommandError

MOST_ROWS, MOST_BYTES = 10_000, 20_000_000

# Headers with no case, accent or punctuation. The first rank of IDs that a roster has is used.
_IDS = [
    r"(student|etudiant|eleve) (id|number|no|num)|studentid|id number|sis user id|matricule"
    r"|(n|no|num|numero|code|id|identifiant) (d |de l )?(etudiant|etudiante|eleve|identification)",
    r"id|identifiant|identifier|user id",
    r"username|login|sis login id|nom d utilisateur",
]
_NAMES = r"(first|last|given|family|full|student) ?name|name|surname|student|etudiant"
_NAMES += r"|nom|prenom|nom de famille|nom complet|nom (et )?prenom|prenom (et )?nom"
_NOT_STUDENTS = {"points possible", "points possibles", "student test"}  # rows that Canvas adds


class Student(NamedTuple):
    id: str
    name: str
    aliases: frozenset[str]  # the platform's own numbers for this student


class Roster(NamedTuple):
    header: list[str]
    rows: list[tuple[list[str], Student | None]]
    id_column: str

    @property
    def students(self) -> list[Student]:
        return [student for _, student in self.rows if student]


def words(text: str) -> list[str]:
    """With no case, accent or punctuation."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare.casefold())


def read(path: Path, id_column: str | None = None, encoding: str | None = None) -> Roster:
    try:
        if path.stat().st_size > MOST_BYTES:
            raise CommandError(f"{path} is over {MOST_BYTES // 10**6} MB. Is it the class list?")
        content = path.read_bytes()
    except OSError as error:
        raise CommandError(f"Cannot read the roster {path}: {error.strerror}.") from None
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise CommandError(f"{path} is an old .xls workbook. Save it as .xlsx or as CSV.")
    is_workbook = content.startswith(b"PK\x03\x04")
    tables = _sheets(path, content) if is_workbook else _splittings(_decoded(content, encoding))
    ranks = [re.escape(" ".join(words(id_column)))] if id_column else _IDS
    found = [(table, top) for table in tables if (top := _header_row(table, ranks)) is not None]
    if not found:
        wanted = f"a column {id_column!r}" if id_column else 'a column such as "ID" or "Matricule"'
        raise CommandError(f"{path} has no header with {wanted}. Name one with --id-column.")
    if is_workbook and len(found) > 1:
        raise CommandError(f"{path} has {len(found)} sheets with a class list. Keep only one.")
    table, top = max(found, key=lambda each: len(each[0][each[1]]))
    return _roster(table[top], list(enumerate(table[top + 1 :], start=top + 2)), ranks)


def _decoded(content: bytes, encoding: str | None) -> str:
    if encoding:
        guesses = [encoding]
    elif content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        guesses = ["utf-16"]
    elif 0 in content[:2]:
        guesses = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    else:
        guesses = ["utf-8-sig", "cp1252"]
    for guess in guesses:
        try:
            text = content.decode(guess).lstrip("\ufeff")
        except (UnicodeError, LookupError):
            continue
        # Read as Western, Cyrillic is long runs of accents, and damaged UTF-8 is full of Ã.
        is_garbled = re.search(rb"[\xc0-\xff]{4}|\xc3[\x80-\xbf]", content)
        if guess != "cp1252" or encoding or not is_garbled:
            return text
    raise CommandError(
        f"The roster is not text in {' or '.join(guesses)}. Save it as UTF-8, or name its "
        "encoding, as in --encoding cp1251."
    )


def _splittings(text: str) -> Iterator[list[list[str]]]:
    for delimiter in ",;\t":
        try:
            yield list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True))
        except csv.Error:
            continue


def _sheets(path: Path, content: bytes) -> Iterator[list[list[str]]]:
    import openpyxl

    try:
        if (
            sum(f.file_size for f in zipfile.ZipFile(io.BytesIO(content)).filelist)
            > 10 * MOST_BYTES
        ):
            raise ValueError("it is too large")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    except (zipfile.BadZipFile, KeyError, ValueError, OSError) as error:
        raise CommandError(
            f"{path} is not an .xlsx class list ({error}). Save it as CSV."
        ) from None
    for sheet in (each for each in book if each.sheet_state == "visible"):
        sheet.reset_dimensions()  # which some programs state wrongly
        yield [[_cell_text(cell) for cell in row] for row in sheet.iter_rows()]


def _cell_text(cell: Any) -> str:
    """What the teacher sees, leading zeros included."""
    value = cell.value
    if type(value) in (int, float) and value == int(value):
        shown = cell.number_format or ""
        return str(int(value)).zfill(len(shown) if set(shown) == {"0"} else 0)
    return "" if value is None else str(value)


def _columns(header: Sequence[str], pattern: str) -> list[int]:
    return [i for i, title in enumerate(header) if re.fullmatch(pattern, " ".join(words(title)))]


def _header_row(table: list[list[str]], ranks: Sequence[str]) -> int | None:
    return next((i for i, row in enumerate(table[:50]) if _columns(row, "|".join(ranks))), None)


def _roster(header: list[str], lines: list[tuple[int, list[str]]], ranks: list[str]) -> Roster:
    lines = [(n, row) for n, row in lines if any(cell.strip() for cell in row)]
    if not 0 < len(lines) <= MOST_ROWS:
        raise CommandError(f"The roster has {len(lines):,} students. Give 1 to {MOST_ROWS:,}.")
    for n, row in lines:
        if any(cell.strip() for cell in row[len(header) :]):
            raise CommandError(f"Row {n} of the roster is longer than its header. Look at it.")
    lines = [(n, (row + [""] * len(header))[: len(header)]) for n, row in lines]
    by_rank = (
        [i for i in _columns(header, rank) if any(row[i].strip() for _, row in lines)]
        for rank in ranks
    )
    ids = next(filter(None, by_rank), [])
    if len(ids) != 1:
        named = " and ".join(repr(header[i]) for i in ids)
        cause = f"{named} could each be the ID" if ids else "the column of IDs is empty"
        raise CommandError(f"In the roster, {cause}. Choose one with --id-column.")
    names, others = _columns(header, _NAMES), _columns(header, "|".join(_IDS))

    rows: list[tuple[list[str], Student | None]] = []
    seen: dict[str, int] = {}
    for n, row in lines:
        student_id, name = row[ids[0]].strip(), " ".join(row[i].strip() for i in names).strip()
        if " ".join(words(name)) in _NOT_STUDENTS:
            rows.append((row, None))
            continue
        if not student_id or len(student_id) > 60:
            raise CommandError(f"Row {n} of the roster has no usable ID. Give one, or remove it.")
        if re.fullmatch(r"\d[.,]\d+E\+\d+", student_id):
            raise CommandError(f"In row {n}, a spreadsheet has rounded the ID to {student_id}.")
        if (first := seen.setdefault(student_id.casefold(), n)) != n:
            raise CommandError(f"Rows {first} and {n} of the roster have one ID, {student_id!r}.")
        aliases = frozenset(word for i in others for word in words(row[i])[-1:])
        rows.append((row, Student(student_id, name, aliases)))
    return Roster(header, rows, header[ids[0]])
