"""What a saved notebook keeps of a lab: its still picture, and not its widget.

A widget dies with its kernel, and JupyterLab would then show an error in its place. This file
is also a Jupyter Server extension, which applies that rule whenever a notebook is saved.
"""

from typing import Any

WIDGET = "application/vnd.jupyter.widget-view+json"
LAB_MARK = "course_lab"


def keep_stills(notebook: dict[str, Any]) -> None:
    """Drop the live widget from each lab's output. Other widgets are left alone."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if output.get("metadata", {}).get(LAB_MARK):
                output.get("data", {}).pop(WIDGET, None)


def _before_save(model: dict[str, Any], **_: Any) -> None:
    if model.get("type") == "notebook":
        keep_stills(model.get("content") or {})


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    from tornado.ioloop import IOLoop

    # Once every extension is loaded, since some, such as Jupytext, replace the contents manager.
    IOLoop.current().add_callback(
        lambda: server.contents_manager.register_pre_save_hook(_before_save)
    )
