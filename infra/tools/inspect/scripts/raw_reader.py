"""Camera raw in a TIFF container. Most makers encode the sensor's data in a way of their own, which is not decoded."""

import os

import tifffile
from tiff_reader import check_extent, decode, exif_of, images_in, logged_errors, opened, page_of, properties
from tifffile import TiffFile
from verdicts import Damage, Json, Undecodable, description, tool, verdict

NO_DECODER = "there is no decoder for this camera's raw data"
SENSOR_COLOURS = (32803, 34892)


def inspect(path: str) -> Json:
    return {
        "validation": verdict([tool("tifffile", tifffile.__version__, "every strip and tile")], lambda: check(path)),
        "characterisation": description([tool("tifffile", tifffile.__version__, "tags")], lambda: describe(path)),
    }


def check(path: str) -> None:
    with open(path, "rb") as stream:
        if stream.read(4) not in (b"II*\0", b"MM\0*"):
            raise Undecodable(NO_DECODER)
    with logged_errors(), opened(path) as tiff:
        images = [image for image in images_in(tiff) if image.dataoffsets]
        for image in images:
            check_extent(image)
        if frame := untagged_frame(tiff):
            # No lossless code takes less than a bit for each pixel.
            if os.path.getsize(path) * 8 < frame[0] * frame[1]:
                raise Damage(f"the file is too small to hold its {frame[0]} x {frame[1]} pixels")
            raise Undecodable(NO_DECODER)
        if all(image.is_reduced for image in images):
            raise Undecodable(NO_DECODER)
        try:
            for image in images:
                decode(image)
        except (Damage, ValueError, RuntimeError) as error:
            raise Undecodable(NO_DECODER) from error


def untagged_frame(tiff: TiffFile) -> tuple[int, int] | None:
    """Canon's sensor data has no size tags: every tagged image is a preview, and Exif has the true size."""
    tiff.filehandle.seek(8)
    exif = exif_of(tiff.pages.first) if tiff.filehandle.read(2) == b"CR" else {}
    width, height = exif.get("PixelXDimension"), exif.get("PixelYDimension")
    return (width, height) if isinstance(width, int) and isinstance(height, int) else None


def describe(path: str) -> Json:
    with logged_errors(), opened(path) as tiff:
        images = list(images_in(tiff))
        if not images:
            raise Damage("no image can be reached in the file")
        if frame := untagged_frame(tiff):
            size = {"width": frame[0], "height": frame[1]}
            page: Json = {**size, "colourSpace": "CFA", "bitsPerSample": [], "compression": "jpeg"}
        else:
            page = page_of(max(images, key=lambda image: (image.photometric in SENSOR_COLOURS, image.size)))
        return properties(tiff, [page], is_camera=True)
