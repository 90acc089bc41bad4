"""Compares a PDF with its source, as PDFium reads and draws the two."""

import unicodedata
from contextlib import closing
from typing import TypedDict

import pypdfium2 as pdfium
from json_lines import serve
from PIL import Image, ImageChops
from pypdfium2 import raw

DRAWN_PIXELS = 800
CELL_PIXELS = 16
# Of 255. Embedding a font or converting a colour shifts a cell's mean grey by less; a lost picture, by more.
GREY_TOLERANCE = 40
SIZE_TOLERANCE_POINTS = 0.5


class Request(TypedDict):
    action: str
    source: str
    result: str


def answer(request: Request) -> object:
    if request["action"] == "version":
        return {"name": "PDFium", "version": str(pdfium.PDFIUM_INFO).partition("@")[0]}
    with (
        closing(pdfium.PdfDocument(request["source"])) as source,
        closing(pdfium.PdfDocument(request["result"])) as result,
    ):
        if len(source) != len(result):
            return {"difference": f"the page count is {len(source)} in the source and {len(result)} in the result"}
        characters = 0
        left_behind = lost_from_document(source, result)
        for index in range(len(source)):
            with closing(source[index]) as before, closing(result[index]) as after:
                text = text_of(before)
                if aspect := differing_aspect(before, after, text):
                    return {"difference": f"the {aspect} of page {index + 1} differs"}
                characters += len(text)
                if raw.FPDFPage_GetAnnotCount(after) < raw.FPDFPage_GetAnnotCount(before):
                    left_behind.add("links, notes or form fields")
        return {"pages": len(source), "characters": characters, "leftBehind": sorted(left_behind)}


def differing_aspect(before: pdfium.PdfPage, after: pdfium.PdfPage, text: str) -> str | None:
    if any(abs(a - b) > SIZE_TOLERANCE_POINTS for a, b in zip(before.get_size(), after.get_size(), strict=True)):
        return "size"
    if text != text_of(after):
        return "text"
    # A scanned page has no text, so without this a blank one would pass.
    drawn = drawing_of(before)
    change = ImageChops.difference(drawn.reduce(CELL_PIXELS), drawing_of(after).resize(drawn.size).reduce(CELL_PIXELS))
    return "appearance" if any(change.histogram()[GREY_TOLERANCE:]) else None


def text_of(page: pdfium.PdfPage) -> str:
    with closing(page.get_textpage()) as text:
        return "".join(unicodedata.normalize("NFKC", text.get_text_range()).split())


def drawing_of(page: pdfium.PdfPage) -> Image.Image:
    with closing(page.render(scale=DRAWN_PIXELS / max(page.get_size()), draw_annots=False)) as bitmap:
        drawing: Image.Image = bitmap.to_pil().convert("L")
        return drawing


def lost_from_document(source: pdfium.PdfDocument, result: pdfium.PdfDocument) -> set[str]:
    keys = ("Title", "Author", "Subject", "Keywords")
    losses = {
        "document information": any(
            source.get_metadata_value(key) not in ("", result.get_metadata_value(key)) for key in keys
        ),
        "attached files": result.count_attachments() < source.count_attachments(),
        "bookmarks": len(list(result.get_toc())) < len(list(source.get_toc())),
        "the tags of its logical structure": source.is_tagged() and not result.is_tagged(),
    }
    return {what for what, is_lost in losses.items() if is_lost}


serve(answer)
