"""A lesson's code, run in this process to get at its labs."""

import nbformat

from courselib.labs.lab import Lab


def cells(path, kind):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == kind]


def labs_of(path):
    """Run the whole lesson: a lab must still work after later cells have reused its names."""
    namespace = {}
    for cell in cells(path, "code"):
        exec(cell.source, namespace)
    return {name: value for name, value in namespace.items() if isinstance(value, Lab)}
