"""Ten students at once on a real hub, on loopback: each runs a lesson. It prints their memory.

python tests/benchmarks/hub.py

The hub has the course's own configuration, but for its accounts, which are stand-ins.
"""

import asyncio
import json
import secrets
import socket
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import requests
from tornado.httpclient import HTTPRequest
from tornado.websocket import websocket_connect

ROOT = Path(__file__).parents[2]
LESSON, STUDENTS = "3_beams/1_beam_element_and_frames.ipynb", [f"s{n}" for n in range(10)]
TRIAL = """
c.JupyterHub.bind_url = "http://127.0.0.1:{0}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{1}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{2}"
c.JupyterHub.authenticator_class = "null"
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {home!r}
c.Spawner.args += ["--allow-root"]
c.JupyterHub.services = [dict(name="trial", api_token={token!r})]
scopes = ["admin:users", "admin:servers", "access:servers"]
c.JupyterHub.load_roles = [dict(name="trial", services=["trial"], scopes=scopes)]
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline, "the hub did not answer"
        time.sleep(0.5)


async def run_cells(address, headers, sources):
    channel = await websocket_connect(HTTPRequest(address, headers=headers))
    for n, code in enumerate(sources):
        header = {"msg_id": str(n), "msg_type": "execute_request", "version": "5.3"}
        request = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
        await channel.write_message(
            json.dumps(request | {"content": {"code": code, "silent": False}})
        )
        while True:
            reply = await channel.read_message()
            if (
                isinstance(reply, str)
                and (reply := json.loads(reply))["msg_type"] == "execute_reply"
            ):
                assert reply["content"]["status"] == "ok", reply["content"]
                break
    channel.close()


def attend(hub, headers, name):
    def ask(method, path):
        response = requests.request(method, f"http://{hub}/{path}", headers=headers, timeout=120)
        response.raise_for_status()
        return response.json() if response.content else None

    ask("POST", f"hub/api/users/{name}")
    ask("POST", f"hub/api/users/{name}/server")
    wait_for(lambda: ask("GET", f"hub/api/users/{name}")["server"])
    cells = ask("GET", f"user/{name}/api/contents/{LESSON}")["content"]["cells"]
    kernel = ask("POST", f"user/{name}/api/kernels")["id"]
    sources = [cell["source"] for cell in cells if cell["cell_type"] == "code"]
    asyncio.run(
        run_cells(f"ws://{hub}/user/{name}/api/kernels/{kernel}/channels", headers, sources)
    )


def main():
    ports, token = [free_port() for _ in range(3)], secrets.token_hex(16)
    with tempfile.TemporaryDirectory() as folder:
        settings = (ROOT / "hub" / "jupyterhub_config.py").read_text("utf-8")
        settings += TRIAL.format(*ports, token=token, home=folder + "/{username}")
        Path(folder, "jupyterhub_config.py").write_text(settings, encoding="utf-8")
        with Path(folder, "log").open("w") as log:
            hub = psutil.Popen([sys.executable, "-m", "jupyterhub"], cwd=folder, stderr=log)
        try:
            wait_for(lambda: "is now running" in Path(folder, "log").read_text() or hub.poll())
            address, headers = f"127.0.0.1:{ports[0]}", {"Authorization": f"token {token}"}
            with ThreadPoolExecutor(len(STUDENTS)) as pool:
                list(pool.map(lambda name: attend(address, headers, name), STUDENTS))
            servers = [p for p in hub.children() if "courselib.teaching.hub" in p.cmdline()]
            own = [[p.memory_full_info().uss / 1e6 for p in (s, *s.children())] for s in servers]
            server, kernel = (sum(column) / len(STUDENTS) for column in zip(*own, strict=True))
            print(f"{len(servers)} students: {server:.0f} MB a server, {kernel:.0f} MB a lesson.")
        except BaseException:
            print(Path(folder, "log").read_text()[-3000:])
            raise
        finally:
            hub.terminate()
            hub.wait(120)


if __name__ == "__main__":
    main()
