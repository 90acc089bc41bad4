"""The pages of a JPEG, PNG, GIF, BMP or anything else that Pillow opens."""

from collections.abc import Iterator
from pathlib import Path

import imagecodecs
import numpy as np
from page import XMP, Page, descriptive_tags, grey_or_rgb
from PIL import BmpImagePlugin, Image, ImageSequence
from tifffile import PHOTOMETRIC, RESUNIT

X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT = 282, 283, 296
JPEG_FORMATS = ("JPEG", "MPO")

# The caller has refused what is too large, and a map or a panorama is well past Pillow's own limit.
Image.MAX_IMAGE_PIXELS = None
# The fourth byte of a plain 32-bit BMP is meant to be unused, but many programs put alpha in it.
BmpImagePlugin.USE_RAW_ALPHA = True


def read_common(path: str) -> Iterator[Page]:
    with Image.open(path) as image:
        if image.format == "PNG" and getattr(image, "n_frames", 1) > 1:
            raise ValueError("the frames of an animated PNG cannot be compared")
        # The further images in a camera's JPEG are previews, not pages.
        for frame in [image] if image.format in JPEG_FORMATS else ImageSequence.Iterator(image):
            page = page_of(frame, path)
            page.icc_profile = frame.info.get("icc_profile")
            page.resolution, page.unit = resolution_of(frame)
            page.tags = descriptive_tags({**frame.getexif(), XMP: frame.info.get("xmp")})
            yield page


def page_of(image: Image.Image, path: str) -> Page:
    if image.mode == "1" and not image.has_transparency_data:
        return Page(np.asarray(image.convert("L")) > 0, PHOTOMETRIC.MINISBLACK)
    if image.format == "PNG":
        # Pillow would cut 16-bit colour to 8 bits.
        return grey_or_rgb(imagecodecs.png_decode(Path(path).read_bytes()))
    if image.format == "BMP" and image.mode == "RGBA" and image.getchannel("A").getbbox() is None:
        return grey_or_rgb(np.asarray(image.convert("RGB")))
    if image.mode == "CMYK":
        return Page(np.asarray(image), PHOTOMETRIC.SEPARATED)
    if image.mode in ("P", "PA") or "transparency" in image.info:
        return grey_or_rgb(np.asarray(image.convert("RGBA" if image.has_transparency_data else "RGB")))
    if image.mode in ("L", "LA", "RGB", "RGBA"):
        return grey_or_rgb(np.asarray(image))
    raise ValueError(f"its kind of pixel ({image.mode}) cannot be carried over exactly")


def resolution_of(image: Image.Image) -> tuple[tuple[float, float] | None, RESUNIT]:
    exif, info = image.getexif(), image.info
    jfif_unit = {1: RESUNIT.INCH, 2: RESUNIT.CENTIMETER}.get(info.get("jfif_unit", 0), RESUNIT.NONE)
    exif_unit = {1: RESUNIT.NONE, 3: RESUNIT.CENTIMETER}.get(exif.get(RESOLUTION_UNIT, 2), RESUNIT.INCH)
    from_exif = ((exif.get(X_RESOLUTION, 0), exif.get(Y_RESOLUTION, 0)), exif_unit)
    if image.format in JPEG_FORMATS:
        # Pillow's own "dpi" is made up for a JPEG that states none.
        stated = [from_exif, (info.get("jfif_density", (0, 0)), jfif_unit)]
    else:
        stated = [from_exif, (info.get("dpi", (0, 0)), RESUNIT.INCH), (info.get("aspect", (0, 0)), RESUNIT.NONE)]
    return next((((float(x), float(y)), unit) for (x, y), unit in stated if x > 0 and y > 0), (None, RESUNIT.NONE))
