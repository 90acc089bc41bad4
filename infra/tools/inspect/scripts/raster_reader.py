"""Describes JPEG, PNG, GIF, WebP and BMP from their headers."""

import re
import warnings

import PIL
from image_tags import EXIF_IFD, SOFTWARE, icc_profile, orientation, provenance, resolution, tagged_resolution, text
from PIL import Image, ImageFile
from verdicts import Damage, Json, description, tool

FORMATS = ["JPEG", "PNG", "GIF", "WEBP", "BMP"]
EXPOSURE_TIME = 33434
BI_RGB, BI_BITFIELDS = 0, 3

COMPRESSIONS = {"JPEG": "jpeg", "MPO": "jpeg", "PNG": "deflate", "GIF": "lzw"}
COLOUR_SPACES = {"P": "PaletteColor", "RGB": "RGB", "RGBA": "RGB", "CMYK": "CMYK"}

Image.MAX_IMAGE_PIXELS = None
warnings.simplefilter("ignore")


def inspect(path: str) -> Json:
    return {"characterisation": description([tool("Pillow", PIL.__version__, "headers")], lambda: describe(path))}


def opened(path: str) -> ImageFile.ImageFile:
    try:
        return Image.open(path, formats=FORMATS)
    except PIL.UnidentifiedImageError as error:
        raise Damage("the header of the image cannot be read") from error


def describe(path: str) -> Json:
    with opened(path) as image:
        # getexif() would decode the whole of a PNG, in case the tags come after the pixels.
        exif = Image.Exif()
        try:
            exif.load(image.info.get("exif", b""))
            tags, is_camera = dict(exif), EXPOSURE_TIME in exif.get_ifd(EXIF_IFD)
        except Exception:
            tags, is_camera = {}, False
        if software := text(image.info.get("Software")):
            tags.setdefault(SOFTWARE, software)
        page = {
            "width": image.width,
            "height": image.height,
            "bitsPerSample": [bits_of(image)] * len(image.getbands()),
            "colourSpace": colour_space_of(image),
            "compression": compression_of(image),
            "extraSamples": ["alpha"] if "A" in image.getbands() else None,
            "iccProfile": icc_profile(image.info.get("icc_profile")),
            "resolution": tagged_resolution(tags) or resolution_of(image),
            "orientation": orientation(tags),
        }
        # The further images of a camera's JPEG are previews and depth maps.
        frames = 1 if image.format == "MPO" else getattr(image, "n_frames", 1)
        return {"medium": "image", "pages": [page] * frames, **provenance(tags, is_camera)}


def bits_of(image: ImageFile.ImageFile) -> int:
    """Pillow's mode is that of its own memory. The depth in the file shows only in the raw mode, as in `RGB;16B`."""
    layout = image.tile[0].args if image.tile else None
    raw_mode = layout[0] if isinstance(layout, tuple) else layout
    depth = re.search(r";(\d+)", raw_mode) if isinstance(raw_mode, str) else None
    if depth is None:
        return 1 if image.mode == "1" else 8
    is_packed = image.format == "BMP" and image.mode == "RGB"
    return int(depth[1]) // 3 if is_packed else int(depth[1])


def colour_space_of(image: Image.Image) -> str:
    if compression_of(image) == "jpeg" and image.mode == "RGB" and image.info.get("adobe_transform") != 0:
        return "YCbCr"
    return "PaletteColor" if image.format == "GIF" else COLOUR_SPACES.get(image.mode, "BlackIsZero")


def compression_of(image: Image.Image) -> str:
    if image.format == "BMP" and image.info.get("compression") in (BI_RGB, BI_BITFIELDS):
        return "none"
    return COMPRESSIONS.get(image.format or "", "other")


def resolution_of(image: Image.Image) -> Json | None:
    if compression_of(image) == "jpeg":
        # Pillow's own `dpi` is 72 for a JPEG that states none.
        unit = {1: "inch", 2: "cm"}.get(image.info.get("jfif_unit", 0))
        x, y = image.info.get("jfif_density", (None, None))
        return resolution(x, y, unit) if unit else None
    x, y = image.info.get("dpi", (None, None))
    return resolution(x, y, "inch")
