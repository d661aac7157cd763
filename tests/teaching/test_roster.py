"""Class lists and the names of submitted files, as platforms and people write them."""

import pytest

from courselib.teaching.errors import CommandError
from courselib.teaching.grading import roster, submissions

ROWS = [["Nom", "Prénom", "N° ÉTUDIANT"], ["Müller", "Zoé", "00123"], ["O'Neil, Jr", "Œdipe", "7"]]
PEOPLE = [("00123", "Müller Zoé"), ("7", "O'Neil, Jr Œdipe")]


def read(tmp_path, content, **options):
    path = tmp_path / "list"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return roster.read(path, **options)


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("above", ["", "Structures, groupe B; 2026\r\n\r\n", "sep=;\r\n"])
def test_text(tmp_path, delimiter, encoding, above):
    lines = [delimiter.join(f'"{c}"' if delimiter in c else c for c in row) for row in ROWS]
    found = read(tmp_path, (above + f"\r\n{delimiter * 2}\r\n".join(lines)).encode(encoding))
    assert [each[:2] for each in found.students] == PEOPLE and found.header == ROWS[0]


def test_a_workbook_shows_its_leading_zeros(tmp_path):
    book = pytest.importorskip("openpyxl").Workbook()
    for row in [["Structures"], [], ROWS[0], [*ROWS[1][:2], 123], [], [*ROWS[2][:2], 7.0]]:
        book.active.append(row)
    book.active["C4"].number_format = "00000"
    book.save(tmp_path / "list.xlsx")
    assert [each[:2] for each in roster.read(tmp_path / "list.xlsx").students] == PEOPLE


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no header"),
        ("Name,Mark\nA,1", "--id-column"),
        ("ID\n", "0 students"),
        ("ID,Name\n1,A\n1,B", "Rows 2 and 3"),
        ("ID,Name\n1,A\n,B", "Row 3"),
        ("ID,Name\n1,A,x", "longer than its header"),
        ("Matricule,Student ID\n1,2", "could each be"),
        ("ID;Name\n2,1E+11;A", "rounded"),
        ("ID,Name\n1,Иванов".encode("cp1251"), "--encoding"),
        ("ID,Name\n1,Zoé".encode() + b"\xe9", "Save it as UTF-8"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
        (b"PK\x03\x04", "not an .xlsx"),
        ("ID\n" + "\n".join(map(str, range(10_001))), "10,000"),
    ],
)
def test_what_is_ambiguous_is_named(tmp_path, content, words):
    if content == b"PK\x03\x04":
        pytest.importorskip("openpyxl")
    with pytest.raises(CommandError, match=words):
        read(tmp_path, content)


def test_the_options(tmp_path):
    found = read(
        tmp_path, "Код,Name\n1,Иванов".encode("cp1251"), id_column="код", encoding="cp1251"
    )
    assert found.students[0][:2] == ("1", "Иванов")


CANVAS = """Student,ID,SIS User ID
    Points Possible,,
"Müller, Zoé",501,00123
"Li, Wei",502,1
"Li, Wei",503,ab-2"""
MOODLE = """Identifiant,Nom complet,Numéro d'identification
Participant 88,Zoé Müller,00123
Participant 89,Wei Li,1
Participant 90,Wei Li,ab-2"""


@pytest.mark.parametrize(
    ("text", "name", "owner"),
    [
        (CANVAS, "mullerzoe_501_9001_1_energy.ipynb", "00123"),
        (CANVAS, "liwei_LATE_503_9002_00123.ipynb", "ab-2"),
        (CANVAS, "00123.ipynb", "00123"),
        (CANVAS, "123.ipynb", "00123"),
        (CANVAS, "AB-2 (1).ipynb", "ab-2"),
        (CANVAS, "all/00123/1_energy.ipynb", "00123"),
        (CANVAS, "1_energy_00123.ipynb", "00123"),
        (CANVAS, "1_energy.ipynb", None),
        (CANVAS, "00123_ab-2.ipynb", None),
        (MOODLE, "Zoe\u0301 Mu\u0308ller_88_assignsubmission_file_/1_energy.ipynb", "00123"),
        (MOODLE, "Müller Zoé_1_assignsubmission_file_1_energy.ipynb", "00123"),
        (MOODLE, "Wei Li_90_assignsubmission_file/00123.ipynb", "ab-2"),
        (MOODLE, "Wei Li_5_assignsubmission_file/1_energy.ipynb", None),
        (MOODLE, "A Stranger_1_assignsubmission_file/1_energy.ipynb", None),
    ],
)
def test_whose_file(tmp_path, text, name, owner):
    file = submissions.File(name, (), None)
    owned, strays = submissions.sort_out([file], read(tmp_path, text).students, "1_energy")
    assert (list(owned), len(strays)) == (([owner], 0) if owner else ([], 1))
