"""Identifies a batch of files with Siegfried. The answer is Siegfried's own report."""

import pygfried
from json_lines import serve


def identify(paths: list[str]) -> object:
    return pygfried.identify_many(paths, workers=2)


if __name__ == "__main__":
    serve(identify)
