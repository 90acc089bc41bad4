"""What TIFF and Exif tags say of an image, whichever format carries them. A tag with a senseless value is left out."""

import io
import math
from collections.abc import Mapping
from datetime import datetime

from verdicts import Json

Tags = Mapping[int, object]

MAKE, MODEL, ORIENTATION, X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT = 271, 272, 274, 282, 283, 296
SOFTWARE, DATE_TIME, EXIF_IFD = 305, 306, 34665


def text(value: object) -> str | None:
    if isinstance(value, bytes):
        value = value.decode("latin-1")
    if not isinstance(value, str):
        return None
    return value.split("\0")[0].strip()[:200] or None


def provenance(tags: Tags, is_camera: bool) -> Json:
    software, maker, model = (text(tags.get(code)) for code in (SOFTWARE, MAKE, MODEL))
    device = {"kind": "camera" if is_camera else "scanner", "maker": maker, "model": model}
    return {
        "creatingApplication": {"name": software, "date": iso_date(tags.get(DATE_TIME))} if software else None,
        "device": device if maker or model else None,
    }


def iso_date(value: object) -> str | None:
    try:
        return datetime.strptime(text(value) or "", "%Y:%m:%d %H:%M:%S").isoformat()
    except ValueError:
        return None


def orientation(tags: Tags) -> int | None:
    value = tags.get(ORIENTATION)
    return int(value) if isinstance(value, int) and 1 <= value <= 8 else None


def tagged_resolution(tags: Tags) -> Json | None:
    units: dict[object, str] = {1: "none", 3: "cm"}
    return resolution(tags.get(X_RESOLUTION), tags.get(Y_RESOLUTION), units.get(tags.get(RESOLUTION_UNIT), "inch"))


def resolution(x: object, y: object, unit: str) -> Json | None:
    across, down = number(x), number(y)
    return {"x": across, "y": down, "unit": unit} if across and down else None


def number(value: object) -> float | None:
    try:
        figure = value[0] / value[1] if isinstance(value, tuple) else float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, IndexError, ZeroDivisionError):
        return None
    return round(figure, 4) if math.isfinite(figure) and figure > 0 else None


def icc_profile(profile: object) -> Json | None:
    if not isinstance(profile, bytes) or not profile:
        return None
    from PIL import ImageCms

    try:
        parsed = ImageCms.ImageCmsProfile(io.BytesIO(profile)).profile
    except OSError:
        return {}
    return {"name": text(parsed.profile_description), "version": str(parsed.version)}
