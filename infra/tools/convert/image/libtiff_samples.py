"""Compares the kinds of TIFF that sharp cannot read exactly, by decoding both files with libtiff."""

import mmap

import imagecodecs
import numpy as np
from page import ORIENTATION, Pixels
from read_tiff import eight_bit_factor
from tifffile import COMPRESSION, EXTRASAMPLE, PHOTOMETRIC, SAMPLEFORMAT, TiffFile, TiffPage

UNKNOWN_TO_SHARP = (COMPRESSION.ZSTD, COMPRESSION.LZMA, COMPRESSION.LERC)
METADATA_TAGS = {34665: "Exif metadata", 33723: "IPTC metadata", 700: "XMP metadata", 34377: "Photoshop resources"}


def is_beyond_sharp(path: str) -> bool:
    with TiffFile(path) as tiff:
        return any(
            page.compression in UNKNOWN_TO_SHARP
            or page.sampleformat == SAMPLEFORMAT.INT
            or (page.bitspersample > 16 and page.sampleformat == SAMPLEFORMAT.UINT)
            or (page.sampleformat == SAMPLEFORMAT.IEEEFP and page.bitspersample != 32)
            # libvips cuts a palette to 8 bits, and divides by premultiplied alpha.
            or (page.colormap is not None and eight_bit_factor(page.colormap) is None)
            or EXTRASAMPLE.ASSOCALPHA in page.extrasamples
            or page.photometric == PHOTOMETRIC.CIELAB
            # libvips garbles grey and alpha in separate planes, and sharp takes no other bands beside grey.
            or (page.photometric <= PHOTOMETRIC.MINISBLACK and page.samplesperpixel > 1)
            for page in pages_of(tiff)
        )


def first_difference(source: str, result: str) -> str | None:
    with TiffFile(source) as before, TiffFile(result) as after:
        if len(before.pages) != len(after.pages):
            return f"the page count is {len(before.pages)} in the source and {len(after.pages)} in the result"
        for index, (old, new) in enumerate(zip(pages_of(before), pages_of(after), strict=True)):
            kept = facts_of(new)
            for name, value in facts_of(old).items():
                if value != kept[name]:
                    return f"the {name} of page {index + 1} differs"
            if not np.array_equal(samples_of(source, index, old), samples_of(result, index, new), equal_nan=True):
                return f"the pixels of page {index + 1} differ"
    return None


def left_behind(source: str, result: str) -> list[str]:
    with TiffFile(source) as before, TiffFile(result) as after:
        old, new = before.pages.first.tags, after.pages.first.tags
        return [name for code, name in METADATA_TAGS.items() if code in old and code not in new]


def pages_of(tiff: TiffFile) -> list[TiffPage]:
    return [page.aspage() for page in tiff.pages]


def facts_of(page: TiffPage) -> dict[str, object]:
    return {
        "colour space": PHOTOMETRIC.RGB if page.photometric == PHOTOMETRIC.PALETTE else page.photometric,
        "alpha channel": page.extrasamples,
        "ICC profile": page.iccprofile,
        "orientation": page.tags.valueof(ORIENTATION, 1),
    }


def samples_of(path: str, index: int, page: TiffPage) -> Pixels:
    with open(path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        samples: Pixels = imagecodecs.tiff_decode(data, index=index)
    if page.photometric == PHOTOMETRIC.PALETTE and page.colormap is not None:
        return np.take(page.colormap.T, samples.astype(np.uint16), axis=0)
    return np.moveaxis(samples, 0, -1) if page.axes == "SYX" else samples
