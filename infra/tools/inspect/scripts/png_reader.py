"""sharp decodes a PNG, but stops after the last pixel. This reads every chunk to the end."""

import PIL
import raster_reader
from verdicts import Json, tool, verdict


def inspect(path: str) -> Json:
    checked = verdict([tool("Pillow", PIL.__version__, "chunk checksums")], lambda: check(path))
    return {"validation": checked, **raster_reader.inspect(path)}


def check(path: str) -> None:
    with raster_reader.opened(path) as image:
        image.verify()
