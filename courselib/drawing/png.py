"""RGBA pixels as PNG: a small one to store, or a quick one for a lab's next frame."""

import io
import struct
import zlib

import numpy as np
from PIL import Image
from scipy.spatial import KDTree


def compact_png(pixels: np.ndarray) -> bytes:
    """A small file. The 256 commonest colours stay exact, which Pillow's palettes do not do."""
    codes = np.ascontiguousarray(pixels).view(np.uint32)[..., 0]
    unique, index, counts = np.unique(codes, return_inverse=True, return_counts=True)
    colors = unique.view(np.uint8).reshape(-1, 4)[:, :3]
    palette = colors[np.argsort(-counts, kind="stable")[:256]]
    distance, nearest = KDTree(palette).query(colors)
    if distance @ counts > 0.5 * counts.sum():  # a heat map, say, which needs all its colours
        image = Image.fromarray(pixels).convert("RGB")
    else:
        image = Image.fromarray(nearest.astype(np.uint8)[index].reshape(codes.shape))
        image.putpalette(palette.tobytes())
    stream = io.BytesIO()
    image.save(stream, "png")
    return stream.getvalue()


def quick_png(pixels: np.ndarray) -> bytes:
    """Rows with no filter. Pillow tries several on each row, which takes most of its time."""

    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    height, width, _ = pixels.shape
    header = b"IHDR" + struct.pack(">2I5B", width, height, 8, 6, 0, 0, 0)  # 8 bits, RGBA
    rows = np.pad(pixels.reshape(height, -1), ((0, 0), (1, 0)))  # each starts with its filter, 0
    data = b"IDAT" + zlib.compress(rows.tobytes(), 1)
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(data) + chunk(b"IEND")
