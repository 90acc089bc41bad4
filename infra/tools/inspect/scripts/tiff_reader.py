"""TIFF and BigTIFF: every strip or tile of every image is checked, one at a time."""

import logging
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager

import tifffile
from image_tags import icc_profile, orientation, provenance, tagged_resolution
from tifffile import TiffFile, TiffPage
from verdicts import Damage, Json, Undecodable, description, tool, verdict

LARGEST_SEGMENT_BYTES = 1 << 31
READ_AHEAD_BYTES = 1 << 24
UNCOMPRESSED, OLD_JPEG = 1, 6

COMPRESSIONS = {
    **{1: "none", 2: "ccitt-rle", 3: "ccitt-g3", 4: "ccitt-g4", 5: "lzw", 6: "old-jpeg", 7: "jpeg", 34892: "jpeg"},
    **{8: "deflate", 32946: "deflate", 32773: "packbits", 33003: "jpeg2000", 33005: "jpeg2000", 34712: "jpeg2000"},
}
COLOUR_SPACES = {
    **{0: "WhiteIsZero", 1: "BlackIsZero", 2: "RGB", 3: "PaletteColor", 4: "TransparencyMask", 5: "CMYK"},
    **{6: "YCbCr", 8: "CIELab", 9: "ICCLab", 10: "ITULab", 32803: "CFA", 34892: "LinearRaw"},
}
EXTRA_SAMPLES = {1: "premultiplied alpha", 2: "alpha"}


def inspect(path: str) -> Json:
    return {
        "validation": verdict([tool("tifffile", tifffile.__version__, "every strip and tile")], lambda: check(path)),
        "characterisation": description([tool("tifffile", tifffile.__version__, "tags")], lambda: describe(path)),
    }


def opened(path: str) -> TiffFile:
    """As a plain TIFF: the special handling of microscopy formats skips pages."""
    return TiffFile(path, is_lsm=False, is_ndpi=False, is_scanimage=False)


def images_in(tiff: TiffFile) -> Iterator[TiffPage]:
    for page in tiff.pages:
        yield page.aspage()
        yield from (below.aspage() for below in page.aspage().pages or [])


@contextmanager
def logged_errors() -> Iterator[list[str]]:
    """tifffile skips a page or a tag that it cannot reach, and says so only in its log."""
    errors: list[str] = []

    def keep(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.ERROR:
            errors.append(re.sub(r"<(tifffile\.|Tiff)[^>]*> ?|raised \w+\(['\"]|['\"]\)$", "", record.getMessage()))
        return False

    logging.getLogger("tifffile").addFilter(keep)
    try:
        yield errors
    finally:
        logging.getLogger("tifffile").removeFilter(keep)


def check(path: str) -> list[str]:
    with logged_errors() as errors, opened(path) as tiff:
        images = list(images_in(tiff))
        if not images:
            raise Damage("no image can be reached in the file")
        for image in images:
            check_extent(image)
        for error in errors:
            if re.search("offset|corrupted", error):
                raise Damage(error)
        for image in images:
            decode(image)
        return errors


def check_extent(image: TiffPage) -> None:
    ends = [offset + count for offset, count in zip(image.dataoffsets, image.databytecounts, strict=False)]
    if not ends:
        raise Damage("an image has no data")
    if max(ends) > (size := image.parent.filehandle.size):
        raise Damage(f"the file ends at byte {size}, but its image data goes on to byte {max(ends)}")


def decode(image: TiffPage) -> None:
    if len(image.dataoffsets) < math.prod(image.chunked) and image.compression != OLD_JPEG:
        raise Damage(f"an image has {len(image.dataoffsets)} of its {math.prod(image.chunked)} strips or tiles")
    if image.compression == UNCOMPRESSED:
        # Any bytes are pixels, so all that can be wrong is their number.
        samples = 1 if image.is_subsampled else image.samplesperpixel
        bits = image.imagewidth * image.imagelength * sum(bits_per_sample(image)[:samples])
        if sum(image.databytecounts) * 8 < bits:
            raise Damage(f"an image has {sum(image.databytecounts)} bytes of pixels, and needs {bits // 8}")
        return
    if image.compression not in tifffile.TIFF.DECOMPRESSORS or image.dtype is None:
        raise Undecodable(f"there is no decoder for this kind of TIFF (compression {int(image.compression)})")
    if math.prod(image.chunks) * image.dtype.itemsize > LARGEST_SEGMENT_BYTES:
        raise Undecodable("a single strip of the image holds more than 2 GiB")
    try:
        for _ in image.segments(maxworkers=1, buffersize=READ_AHEAD_BYTES):
            pass
    except (ValueError, RuntimeError) as error:
        if image.compression == OLD_JPEG:
            raise Undecodable("this variant of old-style JPEG has no decoder") from error
        raise


def describe(path: str) -> Json:
    with logged_errors(), opened(path) as tiff:
        images = [page.aspage() for page in tiff.pages]
        if not images:
            raise Damage("no image can be reached in the file")
        pages = [image for image in images if not (image.is_reduced or image.is_mask)] or images[:1]
        return properties(tiff, [page_of(page) for page in pages])


def properties(tiff: TiffFile, pages: list[Json], is_camera: bool = False) -> Json:
    first = tiff.pages.first
    return {
        "medium": "image",
        "pages": pages,
        "byteOrder": "big endian" if tiff.byteorder == ">" else "little endian",
        **provenance(tags_of(first), is_camera or "ExposureTime" in exif_of(first)),
    }


def page_of(page: TiffPage) -> Json:
    tags = tags_of(page)
    return {
        "width": page.imagewidth,
        "height": page.imagelength,
        "bitsPerSample": bits_per_sample(page),
        "colourSpace": COLOUR_SPACES.get(page.photometric, "Other"),
        "compression": COMPRESSIONS.get(page.compression, "other"),
        "floatingPoint": page.sampleformat == 3 or None,
        "extraSamples": [EXTRA_SAMPLES.get(sample, "unspecified") for sample in page.extrasamples] or None,
        "iccProfile": icc_profile(page.iccprofile),
        "resolution": tagged_resolution(tags),
        "orientation": orientation(tags),
    }


def bits_per_sample(page: TiffPage) -> list[int]:
    bits: int | tuple[int, ...] = page.bitspersample
    return list(bits) if isinstance(bits, tuple) else [bits] * page.samplesperpixel


def tags_of(page: TiffPage) -> dict[int, object]:
    return {tag.code: page.tags.valueof(tag.code) for tag in page.tags.values() if 271 <= tag.code <= 306}


def exif_of(page: TiffPage) -> Json:
    exif = page.tags.valueof("ExifTag")
    return exif if isinstance(exif, dict) else {}
