"""Checks and describes one image or PDF at a time."""

from importlib import import_module

from json_lines import serve
from verdicts import Request


def inspect(request: Request) -> object:
    # Each reader's libraries are slow to load, and most deliveries need few of them.
    return import_module(f"{request['reader']}_reader").inspect(request["path"])


if __name__ == "__main__":
    serve(inspect)
