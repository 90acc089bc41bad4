"""JPEG 2000: jpylyzer checks the structure, and OpenJPEG decodes the codestream."""

import mmap
from xml.etree.ElementTree import Element

import imagecodecs
from image_tags import resolution, text
from jpylyzer import jpylyzer
from verdicts import Damage, Json, description, tool, verdict

CODESTREAM_START = b"\xff\x4f\xff\x51"
# OpenJPEG holds every sample as four bytes, so this is 2 GiB.
MOST_SAMPLES = 1 << 29

# The tests that fail when data is missing. The others are about conformance.
COMPLETENESS = {
    *("containsContiguousCodestreamBox", "containsJP2HeaderBox", "foundSIZMarker", "foundEOCMarker"),
    *("foundExpectedNumberOfTiles", "foundNextTilePartOrEOC", "foundSODMarker"),
}
COLOUR_SPACES = {"sRGB": "sRGB", "sYCC": "sYCC", "greyscale": "BlackIsZero"}


def inspect(path: str) -> Json:
    with open(path, "rb") as stream:
        head = stream.read(24)
    flavour = "j2c" if head.startswith(CODESTREAM_START) else "jp2"
    report = jpylyzer.checkOneFile(path, flavour)
    if report.findtext("statusInfo/success") != "True":
        raise RuntimeError(f"jpylyzer gave up: {report.findtext('statusInfo/failureMessage')}")

    validator = tool("jpylyzer", jpylyzer.__version__, f"--format {flavour}")
    decoder = tool("imagecodecs", imagecodecs.__version__, "full decode")
    samples = integer(report, "siz/xsiz") * integer(report, "siz/ysiz") * integer(report, "siz/csiz")
    fits = samples <= MOST_SAMPLES

    def check() -> list[str]:
        failed = sorted({test.tag for test in report.iterfind("tests//*") if test.text == "False"})
        if missing := [test for test in failed if test in COMPLETENESS]:
            raise Damage(f"part of the image is missing: jpylyzer fails {', '.join(missing)}")
        if fits:
            decode(path)
        # jpylyzer knows no JPX, so the rules of JP2 that a JPX breaks are no defects.
        return [] if head[20:] == b"jpx " else [f"jpylyzer fails {test}" for test in failed]

    return {
        "validation": verdict([validator, decoder] if fits else [validator], check),
        "characterisation": description([validator], lambda: describe(report)),
    }


def decode(path: str) -> None:
    with open(path, "rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data:
        imagecodecs.jpeg2k_decode(data)


def integer(report: Element, path: str) -> int:
    return int(report.findtext(f"properties//{path}") or 0)


def describe(report: Element) -> Json:
    bits = [int(depth.text or 0) for depth in report.iterfind("properties//siz/ssizDepth")]
    if not bits:
        raise Damage("the file has no codestream header")
    icc = report.find("properties//colourSpecificationBox/icc")
    colours = COLOUR_SPACES.get(report.findtext("properties//enumCS") or "", "RGB" if len(bits) > 2 else "BlackIsZero")
    has_alpha = any(kind.text == "opacity" for kind in report.iterfind("properties//channelDefinitionBox/cTyp"))
    page = {
        "width": integer(report, "siz/xsiz") - integer(report, "siz/xOsiz"),
        "height": integer(report, "siz/ysiz") - integer(report, "siz/yOsiz"),
        "bitsPerSample": bits,
        "colourSpace": colours if report.find("properties//paletteBox") is None else "PaletteColor",
        "compression": "jpeg2000",
        "extraSamples": ["alpha"] if has_alpha else None,
        "iccProfile": None if icc is None else {"name": text(icc.findtext("description"))},
        "resolution": resolution_in(report, "Resc") or resolution_in(report, "Resd"),
    }
    return {"medium": "image", "pages": [page], "byteOrder": "big endian"}


def resolution_in(report: Element, box: str) -> Json | None:
    x, y = (report.findtext(f"properties//{axis}{box}InPixelsPerInch") for axis in "hv")
    return resolution(x, y, "inch")
