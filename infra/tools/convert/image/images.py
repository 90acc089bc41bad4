"""Converts images to uncompressed TIFF, and helps to check what it did not decode or make itself."""

from collections.abc import Iterator
from importlib.metadata import version
from typing import TypedDict

import imagecodecs
from jpylyzer import jpylyzer
from json_lines import serve
from libtiff_samples import first_difference, is_beyond_sharp, left_behind
from page import Page
from PIL import Image
from read_common import read_common
from read_jpeg2000 import CODESTREAM, read_jpeg2000
from read_tiff import read_tiff
from tifffile import TiffWriter

TIFF = (b"II", b"MM")
JP2 = b"\0\0\0\x0cjP  "
# Classic TIFF has 32-bit offsets. The margin is for its directories and profiles.
CLASSIC_TIFF_BYTES = 2**32 - 2**27
STRIP_BYTES = 2**18


class Request(TypedDict):
    action: str
    source: str
    result: str


def answer(request: Request) -> object:
    match request["action"]:
        case "version":
            return {"name": "imagecodecs", "version": version("imagecodecs")}
        case "convert":
            if not write_tiff(request["source"], request["result"], big=False):
                write_tiff(request["source"], request["result"], big=True)
            return f"uncompressed; tifffile {version('tifffile')}, Pillow {version('pillow')}"
        case "peculiarity":
            return peculiarity_of(request["source"])
        case "compare":
            return {
                "difference": first_difference(request["source"], request["result"]),
                "leftBehind": left_behind(request["source"], request["result"]),
                "version": imagecodecs.tiff_version().split()[-1],
            }
        case "decode JPEG":
            with Image.open(request["result"], formats=["JPEG"]) as image:
                image.load()
                return {"width": image.width, "height": image.height, "version": version("pillow")}
        case unknown:
            raise ValueError(f"there is no action {unknown!r}")


def write_tiff(source: str, result: str, *, big: bool) -> bool:
    """One page is in memory at a time. False if the pages turn out to need a BigTIFF."""
    written = 0
    with TiffWriter(result, bigtiff=big, byteorder="<", ome=False) as tiff:
        for page in pages_of(source):
            written += page.pixels.nbytes // (8 if page.pixels.dtype.kind == "b" else 1)
            if written > CLASSIC_TIFF_BYTES and not big:
                return False
            tiff.write(
                page.pixels,
                photometric=page.photometric,
                planarconfig="contig" if page.pixels.ndim == 3 else None,
                extrasamples=page.extra_samples or None,
                rowsperstrip=max(1, STRIP_BYTES // page.pixels[0].nbytes),
                iccprofile=page.icc_profile,
                resolution=page.resolution,
                resolutionunit=page.unit,
                subfiletype=page.subfile_type,
                extratags=[(*tag, False) for tag in page.tags],
                software=False,
                metadata=None,
            )
    return True


def pages_of(path: str) -> Iterator[Page]:
    start = start_of(path)
    if start.startswith(TIFF):
        return read_tiff(path)
    return read_jpeg2000(path) if start.startswith((JP2, CODESTREAM)) else read_common(path)


def peculiarity_of(path: str) -> str:
    """What decides how a result can be compared with this file."""
    start = start_of(path)
    if start.startswith(TIFF) and is_beyond_sharp(path):
        return "TIFF beyond sharp"
    if start.startswith((JP2, CODESTREAM)):
        report = jpylyzer.checkOneFile(path, "jp2" if start.startswith(JP2) else "j2c")
        if any("irreversible" in (wavelet.text or "") for wavelet in report.iter("transformation")):
            return "irreversible JPEG 2000"
    return "none"


def start_of(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read(len(JP2))


serve(answer)
