"""A fresh plane model in OpenSeesPy, with its quickest linear settings."""

import ctypes
from contextlib import suppress
from functools import cache
from importlib import import_module, util
from pathlib import Path


@cache
def _module():
    """On Linux its wheel has a BLAS that the loader does not find by itself."""
    if spec := util.find_spec("openseespylinux"):
        for pattern in ("libquadmath*", "libgfortran*", "libblas*"):
            for library in Path(spec.origin).with_name("lib").glob(pattern):
                with suppress(OSError):
                    ctypes.CDLL(str(library))
    return import_module("openseespy.opensees")


def model(freedoms):
    ops = _module()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", freedoms)
    if freedoms == 3:
        ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    return ops


def prepare(ops, constraints="Plain", system="BandSPD"):
    ops.constraints(constraints)
    ops.numberer("RCM")
    ops.system(system)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    return ops
