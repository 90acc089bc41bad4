"""BMP, which sharp cannot decode."""

import PIL
import raster_reader
from verdicts import Json, Undecodable, tool, verdict

MOST_PIXELS = 1 << 29


def inspect(path: str) -> Json:
    checked = verdict([tool("Pillow", PIL.__version__, "full decode")], lambda: check(path))
    return {"validation": checked, **raster_reader.inspect(path)}


def check(path: str) -> None:
    try:
        with raster_reader.opened(path) as image:
            if image.width * image.height > MOST_PIXELS:
                raise Undecodable("the image would take more than 2 GiB to decode")
            image.load()
    except OSError as error:
        if str(error).startswith("Unsupported"):
            raise Undecodable(f"there is no decoder for this kind of BMP ({error})") from error
        raise
