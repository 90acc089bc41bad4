"""The pages of a TIFF, whatever its compression."""

from collections.abc import Iterator

import numpy as np
from page import ORIENTATION, TEXT_TAGS, XMP, Page, Pixels, descriptive_tags, widened
from tifffile import COMPRESSION, EXTRASAMPLE, PHOTOMETRIC, RESUNIT, TiffFile, TiffPage

KEPT_COLOUR_SPACES = (
    PHOTOMETRIC.MINISWHITE,
    PHOTOMETRIC.MINISBLACK,
    PHOTOMETRIC.RGB,
    PHOTOMETRIC.SEPARATED,
    PHOTOMETRIC.CIELAB,
)


def read_tiff(path: str) -> Iterator[Page]:
    with TiffFile(path) as tiff:
        for stored in tiff.pages:
            yield page_of(stored.aspage())


def page_of(stored: TiffPage) -> Page:
    pixels: Pixels = stored.asarray(maxworkers=1)
    if stored.axes == "SYX":
        pixels = np.moveaxis(pixels, 0, -1)
    photometric = PHOTOMETRIC(stored.photometric)
    if photometric == PHOTOMETRIC.PALETTE and stored.colormap is not None and pixels.ndim == 2:
        pixels, photometric = expanded(pixels, stored.colormap), PHOTOMETRIC.RGB
    elif photometric == PHOTOMETRIC.YCBCR and stored.compression == COMPRESSION.JPEG and stored.axes == "YXS":
        photometric = PHOTOMETRIC.RGB
    elif photometric in KEPT_COLOUR_SPACES:
        pixels = widened(pixels, stored.bitspersample)
    else:
        raise ValueError(f"its colour space ({photometric.name}) cannot be carried over exactly")

    page = Page(pixels, photometric, tuple(EXTRASAMPLE(kind) for kind in stored.extrasamples), stored.iccprofile)
    page.subfile_type = stored.subfiletype
    page.tags = descriptive_tags({code: stored.tags.valueof(code) for code in (*TEXT_TAGS, ORIENTATION, XMP)})
    x, y = (stored.tags.valueof(name, (0, 0)) for name in ("XResolution", "YResolution"))
    if all((*x, *y)):
        page.resolution, page.unit = (x[0] / x[1], y[0] / y[1]), RESUNIT(stored.resolutionunit)
    return page


def expanded(indices: Pixels, colormap: Pixels) -> Pixels:
    colours = colormap.T.astype(np.uint16)
    factor = eight_bit_factor(colormap)
    return np.take((colours // factor).astype(np.uint8) if factor else colours, indices.astype(np.uint16), axis=0)


def eight_bit_factor(colormap: Pixels) -> int | None:
    """A TIFF palette has 16 bits. Most hold 8-bit colours, multiplied in one of three ways."""
    colours = colormap.astype(np.uint16)
    return next((by for by in (257, 256, 1) if not (colours % by).any() and (colours // by).max() < 256), None)
