"""`python -m courselib` is the `course` command."""

from .cli import main

main()
