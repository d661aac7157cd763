"""How a command fails."""

from importlib.util import find_spec


class CommandError(Exception):
    """A command cannot go on. The message gives the cause and the remedy."""


def require(extra: str, *modules: str) -> None:
    """Refuse to start without the packages of an extra."""
    if missing := [name for name in modules if find_spec(name) is None]:
        raise CommandError(
            f'This command needs {missing[0]}. In the checkout, run: pip install -e ".[{extra}]"'
        )
