"""A JupyterHub that gives each student a copy of the course. See book/hosting.md.

Students log in with their accounts on this machine, and must be in its group `students`.
"""

import os
import sys
import sysconfig

c = get_config()  # noqa: F821

c.JupyterHub.bind_url = "http://127.0.0.1:8000"  # behind a web server that adds HTTPS
c.Authenticator.allowed_groups = {"students"}

# This runs as the student. It brings their folder up to date, and then becomes their server.
c.Spawner.cmd = [sys.executable, "-m", "courselib.teaching.hub"]
c.Spawner.notebook_dir = "~/my-course"
c.Spawner.default_url = "/lab/tree/0_start_here.ipynb"
c.Spawner.environment = {"OPENBLAS_NUM_THREADS": "1"}
c.Spawner.http_timeout = 120  # a whole class may log in at once
c.Spawner.args = ["--MappingKernelManager.cull_idle_timeout=3600"]

# The proxy and the students' servers are found by name.
os.environ["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
