"""A decoded page, as the readers hand it to the TIFF writer."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from tifffile import EXTRASAMPLE, PHOTOMETRIC, RESUNIT

Pixels = NDArray[np.generic]
# A TIFF tag: its code, type, count and value.
Tag = tuple[int, int, int, object]

ORIENTATION = 274
XMP = 700
# Document name, description, make, model, page name, software, date, artist and copyright.
TEXT_TAGS = (269, 270, 271, 272, 285, 305, 306, 315, 33432)


@dataclass
class Page:
    # Rows, columns and, if there are several, samples.
    pixels: Pixels
    photometric: PHOTOMETRIC
    extra_samples: tuple[EXTRASAMPLE, ...] = ()
    icc_profile: bytes | None = None
    resolution: tuple[float, float] | None = None
    unit: RESUNIT = RESUNIT.NONE
    subfile_type: int = 0
    tags: list[Tag] = field(default_factory=list)


def grey_or_rgb(pixels: Pixels) -> Page:
    """For formats in which a second or fourth sample can only be alpha."""
    samples = 1 if pixels.ndim == 2 else pixels.shape[2]
    if samples > 4:
        raise ValueError(f"the meaning of its {samples} samples to a pixel is not known")
    photometric = PHOTOMETRIC.MINISBLACK if samples < 3 else PHOTOMETRIC.RGB
    return Page(pixels, photometric, () if samples % 2 else (EXTRASAMPLE.UNASSALPHA,))


def widened(pixels: Pixels, bits: int) -> Pixels:
    """Fills 8 or 16 bits, which every TIFF reader takes. The bits are repeated, so white stays white."""
    width = pixels.dtype.itemsize * 8
    if pixels.dtype.kind != "u" or bits >= width:
        return pixels
    wide = np.left_shift(pixels, width - bits)
    for shift in range(bits, width, bits):
        wide |= wide >> shift
    return np.asarray(wide)


def descriptive_tags(values: dict[int, object]) -> list[Tag]:
    tags: list[Tag] = []
    for code, value in values.items():
        if code in TEXT_TAGS and isinstance(value, str) and (text := value.strip("\0 ")):
            tags.append((code, 2, 0, text.encode(errors="replace")))
        elif code == ORIENTATION and isinstance(value, int) and 1 <= value <= 8:
            tags.append((code, 3, 1, int(value)))
        elif code == XMP and isinstance(value, bytes | str) and value:
            packet = value if isinstance(value, bytes) else value.encode()
            tags.append((code, 1, len(packet), packet))
    return tags
