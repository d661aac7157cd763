"""JupyterLite: the lessons running in the reader's browser, with the library already loaded."""

import json
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from collections.abc import Mapping
from importlib.metadata import distribution
from pathlib import Path

import nbformat

from ... import __version__
from ...bundled import Checkout

PYODIDE = "https://cdn.jsdelivr.net/pyodide/v0.27.7/full/pyodide.js"
FROM_PYODIDE = ["numpy", "scipy", "matplotlib", "pillow"]
# These are pure Python, so the versions that are installed and tested here serve there too.
FROM_HERE = ["sympy", "mpmath", "ipywidgets", "comm"]
EXTENSIONS = ["@jupyterlite/pyodide-kernel-extension", "@jupyter-widgets/jupyterlab-manager"]


def build(checkout: Checkout, work: Path, output: Path, pyodide: Path | None) -> None:
    (wheels := work / "pypi").mkdir(parents=True)
    shutil.copytree(checkout.lessons, work / "files", ignore=shutil.ignore_patterns(".*", "__*"))
    for path in (work / "files").rglob("*.ipynb"):
        # A server would join the lines of each output. JupyterLite does not, and trips on them.
        path.write_text(json.dumps(nbformat.read(path, as_version=4)), encoding="utf-8")
    for name in FROM_HERE:
        installed = distribution(name)
        kept = (f for f in installed.files or () if f.suffix == ".py" and "tests" not in f.parts)
        files = {f.as_posix(): Path(f.locate()) for f in kept if f.parts[0] == name}
        notices = (f for f in installed.files or () if f.name.startswith("LICENSE"))
        files |= {f"{name}/{f.name}": Path(f.locate()) for f in notices}
        _wheel(wheels, name, installed.version, files)
    package = Path(__file__).parents[2]
    files = {f"courselib/{_inside(f, package)}": f for f in package.rglob("*.py")}
    for f in checkout.practice.rglob("*.py"):
        files[f"courselib/_bundled/exercises/practice/{_inside(f, checkout.practice)}"] = f
    _wheel(wheels, "courselib", __version__, files)

    # The kernel's worker lies four folders down, and reads these addresses from there.
    preloaded = [f"../../../../pypi/{wheel.name}" for wheel in sorted(wheels.iterdir())]
    kernel = {
        "pyodideUrl": "./static/pyodide/pyodide.js" if pyodide else PYODIDE,
        "disablePyPIFallback": pyodide is not None,
        "loadPyodideOptions": {"packages": [*FROM_PYODIDE, *preloaded]},
    }
    settings = {
        "appName": "Structural analysis, live",
        "exposeAppInBrowser": True,
        "litePluginSettings": {f"{EXTENSIONS[0]}:kernel": kernel},
    }
    installed_extensions = Path(sysconfig.get_path("data"), "share", "jupyter", "labextensions")
    options = {
        "apps": ["lab"],
        "no_sourcemaps": True,
        "ignore_sys_prefix": True,
        "federated_extensions": [str(installed_extensions / name) for name in EXTENSIONS],
    }
    for name, content in {
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": settings},
        "jupyter_lite_config.json": {"LiteBuildConfig": options},
    }.items():
        (work / name).write_text(json.dumps(content), encoding="utf-8")
    command = [sys.executable, "-m", "jupyterlite_core", "build", "--output-dir", str(output)]
    subprocess.run(command, cwd=work, check=True, capture_output=True, text=True)
    if pyodide:
        shutil.copytree(pyodide, output / "static" / "pyodide", dirs_exist_ok=True)


def _inside(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix()


def _wheel(folder: Path, name: str, version: str, files: Mapping[str, Path]) -> None:
    information = {
        "METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "".join(f"{path},,\n" for path in files),
    }
    target = folder / f"{name}-{version}-py3-none-any.whl"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as wheel:
        for path, source in files.items():
            wheel.write(source, path)
        for path, text in information.items():
            wheel.writestr(f"{name}-{version}.dist-info/{path}", text)
