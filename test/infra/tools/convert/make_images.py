"""Writes the test images into a folder. Beside NAME, NAME.raw holds the samples that it stands for, big-endian."""

import os
import struct
import sys
from pathlib import Path

import imagecodecs
import numpy as np
import tifffile
from numpy.typing import NDArray
from PIL import Image

Pixels = NDArray[np.generic]
random = np.random.default_rng(1)
os.chdir(sys.argv[1])
profile = Path("profile.icc").read_bytes()


def noise(channels: int, bits: int = 8) -> Pixels:
    shape = (21, 34, channels) if channels > 1 else (21, 34)
    return random.integers(0, 2**bits, shape).astype("u2" if bits > 8 else "u1")


def known(name: str, pixels: Pixels) -> Pixels:
    Path(f"{name}.raw").write_bytes(pixels.astype(pixels.dtype.newbyteorder(">")).tobytes())
    return pixels


def box(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I4s", len(body) + 8, kind) + body


def jp2(pixels: Pixels) -> bytes:
    return bytes(imagecodecs.jpeg2k_encode(pixels, level=0, reversible=True, codecformat="jp2"))


for name, channels, bits in [("rgb16", 3, 16), ("grey", 1, 8), ("grey16", 1, 16), ("ya", 2, 8), ("rgba16", 4, 16)]:
    Path(f"{name}.png").write_bytes(imagecodecs.png_encode(known(f"{name}.png", noise(channels, bits))))
Image.fromarray(known("rgba.png", noise(4))).save("rgba.png")
Image.fromarray(known("icc.png", noise(3))).save("icc.png", icc_profile=profile, dpi=(300, 600))
Image.fromarray(known("rgb.bmp", noise(3))).save("rgb.bmp")
Image.fromarray(known("rgba.bmp", noise(4))).save("rgba.bmp")
Image.fromarray(np.greater(known("bitonal.png", noise(1, 1).astype("u1") * np.uint8(255)), 0)).save("bitonal.png")

indices, colours = noise(1, 4), noise(3)[0, :16]
indexed = Image.fromarray(indices, "P")
indexed.putpalette(colours.tobytes())
for name in ("palette.png", "palette.gif", "palette.tif", "palette.bmp"):
    known(name, np.take(colours, indices.astype("u1"), axis=0))
    indexed.save(name)
deep = random.integers(0, 2**16, (256, 3)).astype("u2")
known("palette16.tif", np.take(deep, indices.astype("u1"), axis=0))
tifffile.imwrite("palette16.tif", indices, colormap=deep.T)
frames = [Image.fromarray(noise(3)).quantize(16) for _ in range(3)]
frames[0].save("animated.gif", save_all=True, append_images=frames[1:], duration=50)

tifffile.imwrite("cmyk.tif", known("cmyk.tif", noise(4)), photometric="separated", compression="zlib")
planes = np.moveaxis(known("planes.tif", noise(2)), 2, 0)
tifffile.imwrite("planes.tif", planes, planarconfig="separate", extrasamples=["unassalpha"], compression="packbits")
with tifffile.TiffWriter("pages.tif") as pages:
    for number, page in enumerate([noise(3), noise(1, 16), noise(3)[:9]]):
        pages.write(known(f"page{number}", page), compression="zlib", resolution=(400, 400), metadata=None)

Path("rgb16.jp2").write_bytes(jp2(known("rgb16.jp2", noise(3, 16))))
Path("lossy.jp2").write_bytes(imagecodecs.jpeg2k_encode(noise(3), level=30, reversible=False, codecformat="jp2"))
plain = jp2(known("icc.jp2", noise(3)))
start = plain.index(b"jp2h") - 4
end = start + int.from_bytes(plain[start : start + 4])
grid = box(b"res ", box(b"resc", struct.pack(">4H2b", 40_000, 254, 40_000, 254, 2, 2)))
header = box(b"jp2h", plain[start + 8 : start + 30] + box(b"colr", b"\2\0\0" + profile) + grid)
Path("icc.jp2").write_bytes(plain[:start] + header + plain[end:])

exif = Image.Exif()
exif[274] = 6
Image.fromarray(noise(3)).save("turned.jpg", exif=exif, icc_profile=profile, dpi=(240, 240))
