"""A student's server on a JupyterHub: `course start`, with the hub in charge of logging in."""

import os
from pathlib import Path

from ..bundled import LESSONS
from . import folder

if __name__ == "__main__":
    from jupyterhub.singleuser import main

    print(*folder.update(Path(os.environ["JUPYTERHUB_ROOT_DIR"]).expanduser(), LESSONS), sep="\n")
    main()
