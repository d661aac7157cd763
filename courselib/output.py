"""Showing something to the reader, in a notebook or in a terminal."""

import sys
from typing import Any


def _shell() -> Any:
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def in_notebook() -> bool:
    return _shell() is not None


def current_cell() -> int | None:
    """A number that changes with each cell that is run."""
    return _shell().execution_count if in_notebook() else None


def show(plain: str, rich: dict[str, Any], metadata: dict[str, Any] | None = None) -> None:
    if in_notebook():
        from IPython.display import display

        display(rich | {"text/plain": plain}, metadata=metadata, raw=True)
    else:
        print(plain)
