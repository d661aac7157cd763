"""Starting JupyterLab on a course folder."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

OPENING = "0_start_here.ipynb"


def split_folder(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Tell folder names from JupyterLab's options and their values, as in `--port 8890`."""
    from jupyter_server.serverapp import flags as server_flags
    from jupyterlab.labapp import LabApp

    flags = {**server_flags, **LabApp.flags}
    switches = {name for key in flags for name in ((key,) if isinstance(key, str) else key)}
    folders: list[str] = []
    options: list[str] = []
    wants_value = False
    for argument in arguments:
        is_option = argument.startswith("-")
        (options if is_option or wants_value else folders).append(argument)
        wants_value = is_option and "=" not in argument and argument.lstrip("-") not in switches
    return folders, options


def with_defaults(folder: Path, options: Sequence[str]) -> list[str]:
    """The user's options, and ours where they said nothing. Ours never touch authentication."""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    has_display = bool(os.environ.keys() & {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"})
    headless = sys.platform.startswith("linux") and not has_display
    # Each default, with the words by which we know that the user has chosen otherwise.
    defaults = {
        f"--ServerApp.root_dir={folder.resolve()}": ("root_dir", "notebook-dir"),
        f"--LabApp.default_url=/lab/tree/{OPENING}": ("default_url",),
    }
    if is_root:
        defaults["--allow-root"] = ("allow-root", "allow_root")
    if headless:
        defaults["--no-browser"] = ("browser",)
    given = " ".join(option.split("=")[0] for option in options if option.startswith("-"))
    ours = [option for option, words in defaults.items() if not any(w in given for w in words)]
    return [*ours, *options]


def serve(folder: Path, options: Sequence[str]) -> None:
    """Run JupyterLab in this process, until it is stopped."""
    from jupyterlab.labapp import LabApp

    sys.argv = [sys.argv[0], *with_defaults(folder, options)]  # parts of Jupyter read it directly
    LabApp.launch_instance()
