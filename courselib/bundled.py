"""Where the lessons and the practice problems are: inside a wheel, or beside the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

LESSONS = _ROOT / "notebooks"
PRACTICE = _ROOT / "exercises" / "practice"
