"""Where the lessons and the practice problems are: inside a wheel, or beside the package."""

from pathlib import Path
from typing import NamedTuple

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

LESSONS = _ROOT / "notebooks"
PRACTICE = _ROOT / "exercises" / "practice"


class Checkout(NamedTuple):
    """A clone of the repository, which also has the book and the graded sets."""

    root: Path

    @property
    def lessons(self) -> Path:
        return self.root / "notebooks"

    @property
    def practice(self) -> Path:
        return self.root / "exercises" / "practice"

    @property
    def graded(self) -> Path:
        return self.root / "exercises" / "graded"


def find_checkout() -> Checkout | None:
    """The one that holds the working directory, or else the one that this package is in."""
    places = (Path.cwd(), *Path.cwd().parents, _PACKAGE.parent)
    marks = ("book/_toc.yml", "notebooks", "courselib")
    return next((Checkout(p) for p in places if all((p / mark).exists() for mark in marks)), None)
