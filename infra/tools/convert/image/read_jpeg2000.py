"""The image of a JP2 file or of a bare JPEG 2000 codestream."""

import struct
from collections.abc import Iterator
from pathlib import Path

import imagecodecs
from page import XMP, Page, descriptive_tags, grey_or_rgb, widened
from tifffile import RESUNIT

CODESTREAM = b"\xff\x4f\xff\x51"
SRGB, GREY = 16, 17
XMP_UUID = bytes.fromhex("be7acfcb97a942e89c71999491e3afac")
# Of the first component's depth, in a codestream.
DEPTH_OFFSET = 42


def read_jpeg2000(path: str) -> Iterator[Page]:
    data = memoryview(Path(path).read_bytes())
    found = [(b"jp2c", data)] if data[:4] == CODESTREAM else list(boxes_in(data))
    boxes = dict(reversed(found))
    if sum(kind == b"jp2c" for kind, _ in found) != 1:
        raise ValueError("it does not hold exactly one codestream")

    # Given the whole file, the decoder would apply the ICC profile to the pixels. Only a palette needs that path.
    if b"pclr" in boxes:
        page = grey_or_rgb(imagecodecs.jpeg2k_decode(bytes(data)))
    else:
        page = grey_or_rgb(
            widened(imagecodecs.jpeg2k_decode(bytes(boxes[b"jp2c"])), (boxes[b"jp2c"][DEPTH_OFFSET] & 0x7F) + 1)
        )

    if colour := boxes.get(b"colr"):
        if colour[0] != 1:
            page.icc_profile = bytes(colour[3:])
        elif (space := int.from_bytes(colour[3:7])) not in (SRGB, GREY):
            raise ValueError(f"its colour space (number {space}) cannot be carried over exactly")
    if grid := boxes.get(b"resc") or boxes.get(b"resd"):
        y, y_divisor, x, x_divisor, y_power, x_power = struct.unpack(">4H2b", grid)
        if all((x, x_divisor, y, y_divisor)):
            page.resolution = (x / x_divisor * 10.0**x_power / 100, y / y_divisor * 10.0**y_power / 100)
            page.unit = RESUNIT.CENTIMETER
    packets = (bytes(body[16:]) for kind, body in found if kind == b"uuid" and body[:16] == XMP_UUID)
    page.tags = descriptive_tags({XMP: next(packets, None)})
    yield page


def boxes_in(data: memoryview) -> Iterator[tuple[bytes, memoryview]]:
    while len(data) >= 8:
        length, kind = struct.unpack_from(">I4s", data)
        start, end = (16, int.from_bytes(data[8:16])) if length == 1 else (8, length or len(data))
        if not start <= end <= len(data):
            raise ValueError("one of its boxes has a wrong length")
        if kind in (b"jp2h", b"res "):
            yield from boxes_in(data[start:end])
        else:
            yield kind, data[start:end]
        data = data[end:]
