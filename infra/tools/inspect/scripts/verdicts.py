"""The answers of the inspecting scripts, in the shape that report.ts reads."""

from collections.abc import Callable, Sequence
from typing import TypedDict

Json = dict[str, object]


class Request(TypedDict):
    path: str
    reader: str


class Undecodable(Exception):
    """The file may well be sound, but the reader cannot tell. The text is the reason."""


class Damage(Exception):
    pass


def tool(name: str, version: str, settings: str) -> Json:
    return {"name": name, "version": version, "settings": settings}


def verdict(tools: Sequence[Json], check: Callable[[], Sequence[str] | None]) -> Json:
    """The check raises on damage, and returns any lesser defects."""
    try:
        defects = check() or []
    except (Undecodable, NotImplementedError) as reason:
        return {"outcome": "not performed", "reason": str(reason)}
    except Exception as error:
        return {"outcome": "not well-formed", "tools": tools, "messages": [fault_of_file(error)]}
    return {"outcome": "not valid" if defects else "valid", "tools": tools, "messages": defects}


def description(tools: Sequence[Json], describe: Callable[[], Json]) -> Json:
    try:
        return {"outcome": "extracted", "tools": tools, "properties": without_gaps(describe())}
    except Exception as error:
        return {"outcome": "failed", "tools": tools, "reason": fault_of_file(error)}


def fault_of_file(error: Exception) -> str:
    """Raises again what is the machine's fault, which says nothing about the file."""
    if isinstance(error, MemoryError | ImportError) or (isinstance(error, OSError) and error.filename is not None):
        raise error
    return str(error) or type(error).__name__


def without_gaps(value: object) -> object:
    if isinstance(value, dict):
        return {key: without_gaps(item) for key, item in value.items() if item is not None}
    return [without_gaps(item) for item in value] if isinstance(value, list) else value
