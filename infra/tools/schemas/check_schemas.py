"""Validates a METS file against XML schemas as a stream, and tells its own errors from those of supplied records."""

from collections.abc import Iterator
from functools import cache
from typing import Any, BinaryIO, TypedDict, cast

from json_lines import serve
from lxml import etree

MOST_ERRORS = 50
PIECE_BYTES = 1 << 16


class Request(TypedDict):
    schema: str
    file: str
    suppliedLines: list[tuple[int, int]]


class Error(TypedDict):
    line: int
    message: str


class NoTree:
    """A parser target that listens to nothing, so that no tree is built."""

    def close(self) -> None:
        pass


@cache
def schema_at(path: str) -> etree.XMLSchema:
    return etree.XMLSchema(etree.parse(path, etree.XMLParser(no_network=True)))


def numbered_pieces(file: BinaryIO) -> Iterator[tuple[int, bytes]]:
    """Each line with its number. A long line comes in several pieces."""
    number = 1
    while piece := file.readline(PIECE_BYTES):
        yield number, piece
        number += piece.endswith(b"\n")


def errors_in(file: BinaryIO, schema: etree.XMLSchema) -> Iterator[Error]:
    """In a stream libxml2 gives its errors no line, so it is fed a line at a time, and asked after each."""
    # The stubs ask for every callback, but lxml calls only those that a target has.
    target = cast(Any, NoTree())
    parser = etree.XMLParser(schema=schema, target=target, no_network=True, resolve_entities=False, huge_tree=True)
    known = number = 0
    for number, piece in numbered_pieces(file):
        parser.feed(piece)
        log = parser.feed_error_log
        if len(log) > known:
            for entry in log[known:]:
                if entry.level >= etree.ErrorLevels.ERROR:
                    yield {"line": number, "message": entry.message}
            known = len(log)
    try:
        parser.close()
    except etree.XMLSyntaxError as error:
        if known == 0:
            yield {"line": number, "message": str(error)}


def check(request: Request) -> dict[str, object]:
    try:
        schema = schema_at(request["schema"])
    except (OSError, etree.LxmlError) as error:
        return {"outcome": "no schema", "reason": str(error)}

    own: list[Error] = []
    supplied: list[Error] = []
    with open(request["file"], "rb") as file:
        for found in errors_in(file, schema):
            if not any(first <= found["line"] <= last for first, last in request["suppliedLines"]):
                own.append(found)
            elif len(supplied) < MOST_ERRORS:
                supplied.append(found)
            if len(own) == MOST_ERRORS:
                break
    return {"outcome": "checked", "own": own, "supplied": supplied}


serve(check)
