"""Parses one XML file or EPUB at a time, in flat memory. Nothing that a document refers to is fetched."""

import posixpath
import zipfile
from typing import IO
from urllib.parse import unquote, urlsplit

from json_lines import serve
from lxml import etree
from verdicts import Damage, Json, Request, tool, verdict

CHUNK = 1 << 16


class Collector:
    """A parser target that keeps the attributes of the elements with one local name, and builds no tree."""

    def __init__(self, name: str) -> None:
        self.suffix = f"}}{name}"
        self.found: list[dict[str, str]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag.endswith(self.suffix):
            self.found.append(dict(attributes))

    def close(self) -> None:
        pass


class Discarder:
    def close(self) -> None:
        pass


def parse(stream: IO[bytes], target: Collector | Discarder) -> None:
    parser = etree.XMLParser(target=target, resolve_entities=False, no_network=True, huge_tree=True)  # type: ignore[arg-type]
    try:
        while chunk := stream.read(CHUNK):
            parser.feed(chunk)
        parser.close()
    except etree.XMLSyntaxError as error:
        raise Damage(error.msg) from error


def check_xml(path: str) -> None:
    with open(path, "rb") as stream:
        parse(stream, Discarder())


def elements(book: zipfile.ZipFile, member: str, name: str) -> list[dict[str, str]]:
    collector = Collector(name)
    try:
        with book.open(member) as stream:
            parse(stream, collector)
    except KeyError as error:
        raise Damage(f"{member} is missing") from error
    except Damage as error:
        raise Damage(f"{member}: {error}") from error
    return collector.found


def check_epub(path: str) -> list[str]:
    with zipfile.ZipFile(path) as book:
        if corrupt := book.testzip():
            raise Damage(f"{corrupt} does not match its checksum")
        roots = elements(book, "META-INF/container.xml", "rootfile")
        if not roots:
            raise Damage("META-INF/container.xml names no package document")
        package = roots[0].get("full-path", "")
        locked = encrypted_members(book)
        defects = [] if book.namelist()[0] == "mimetype" else ["mimetype is not the first entry"]
        for item in elements(book, package, "item"):
            address = urlsplit(item.get("href", ""))
            member = posixpath.normpath(posixpath.join(posixpath.dirname(package), unquote(address.path)))
            if address.scheme or member in locked:
                continue
            if member not in book.NameToInfo:
                defects.append(f"{member} is in the manifest but not in the book")
            elif item.get("media-type", "").endswith("+xml"):
                try:
                    elements(book, member, "")
                except Damage as error:
                    defects.append(str(error))
        return defects


def encrypted_members(book: zipfile.ZipFile) -> set[str]:
    if "META-INF/encryption.xml" not in book.NameToInfo:
        return set()
    return {unquote(cipher.get("URI", "")) for cipher in elements(book, "META-INF/encryption.xml", "CipherReference")}


def inspect(request: Request) -> Json:
    path = request["path"]
    if request["reader"] == "epub":
        parser = tool("lxml", etree.__version__, "ZIP checksums, manifest, well-formedness of the XML parts")
        return {"validation": verdict([parser], lambda: check_epub(path))}
    return {"validation": verdict([tool("lxml", etree.__version__, "well-formedness")], lambda: check_xml(path))}


if __name__ == "__main__":
    serve(inspect)
