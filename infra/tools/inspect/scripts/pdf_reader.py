"""PDF: PDFium opens the document and parses every page."""

import os
import re
from datetime import datetime

import pypdfium2
from image_tags import text
from pypdfium2 import PdfDocument, PdfiumError, raw
from verdicts import Damage, Json, Undecodable, description, tool, verdict

# Readers look this far from the end for the end-of-file marker.
TAIL_BYTES = 1024

PERMISSIONS = {1 << 2: "Print", 1 << 3: "Modify", 1 << 4: "Copy"}
LOCKS = {raw.FPDF_ERR_PASSWORD: "Password protection", raw.FPDF_ERR_SECURITY: "Encryption"}


def inspect(path: str) -> Json:
    version = str(pypdfium2.PDFIUM_INFO)
    return {
        "validation": verdict([tool("PDFium", version, "every page parsed")], lambda: check(path)),
        "characterisation": description([tool("PDFium", version, "document information")], lambda: describe(path)),
    }


def check(path: str) -> list[str]:
    # PDFium mends what it can without a word, so a file that was cut short may open.
    with open(path, "rb") as stream:
        stream.seek(max(0, os.path.getsize(path) - TAIL_BYTES))
        has_end = b"%%EOF" in stream.read()
    try:
        document = PdfDocument(path)
    except PdfiumError as error:
        if error.err_code in LOCKS and has_end:
            raise Undecodable("the PDF is encrypted, and does not open without a password or key") from error
        raise
    with document:
        has_table = raw.FPDF_DocumentHasValidCrossReferenceTable(document)
        if not has_end and not has_table:
            raise Damage("the file ends before its cross-reference table and end-of-file marker")
        for number in range(len(document)):
            try:
                document[number].close()
            except PdfiumError as error:
                raise Damage(f"page {number + 1} cannot be read") from error
    if not has_end:
        return ["the file does not end with an end-of-file marker"]
    return [] if has_table else ["the cross-reference table is wrong, and had to be rebuilt"]


def describe(path: str) -> Json:
    try:
        document = PdfDocument(path)
    except PdfiumError as error:
        if error.err_code not in LOCKS:
            raise
        return {"medium": "document", "inhibitors": [{"type": LOCKS[error.err_code], "target": "All content"}]}
    with document:
        name = information(document, "Producer") or information(document, "Creator")
        date = iso_date(information(document, "CreationDate") or "")
        return {
            "medium": "document",
            "pageCount": len(document),
            "creatingApplication": {"name": name, "date": date} if name else None,
            "inhibitors": inhibitors_of(document),
        }


def information(document: PdfDocument, key: str) -> str | None:
    try:
        return text(document.get_metadata_value(key))
    except UnicodeError:
        return None


def inhibitors_of(document: PdfDocument) -> list[Json] | None:
    if raw.FPDF_GetSecurityHandlerRevision(document) < 0:
        return None
    allowed = raw.FPDF_GetDocPermissions(document)
    blocked = [f"Function: {name}" for bit, name in PERMISSIONS.items() if not allowed & bit]
    return [{"type": "Password protection", "target": target} for target in blocked] or [{"type": "Encryption"}]


def iso_date(written: str) -> str | None:
    parts = re.match(r"(?:D:)?(\d{14})(Z|[+-](?:0\d|1[0-3])'?[0-5]\d)?", written)
    if parts is None:
        return None
    zone = (parts[2] or "").replace("'", "")
    try:
        return datetime.strptime(parts[1] + zone, "%Y%m%d%H%M%S%z" if zone else "%Y%m%d%H%M%S").isoformat()
    except ValueError:
        return None
