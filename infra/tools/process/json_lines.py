"""The script's side of script-host.ts: one request to a line on standard input, one answer to a line."""

import ctypes
import json
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from typing import TypeVar

Request = TypeVar("Request")

PR_SET_PDEATHSIG = 1


def serve(answer: Callable[[Request], object]) -> None:
    """Answers requests until the input ends. An exception fails its own request only."""
    _die_with_parent()
    # Ctrl-C reaches the whole process group. The parent decides what stops, or a sound file would be blamed.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Libraries print, also from C. They get standard error, and the answers get a channel of their own.
    with os.fdopen(os.dup(1), "w", encoding="ascii") as replies:
        os.dup2(2, 1)
        print("ready", file=replies, flush=True)
        for line in sys.stdin.buffer:
            message = json.loads(line)
            try:
                reply = json.dumps({"id": message["id"], "result": answer(message["request"])}, allow_nan=False)
            except Exception as error:
                reply = json.dumps({"id": message["id"], "error": f"{type(error).__name__}: {error}"})
            print(reply, file=replies, flush=True)


def _die_with_parent() -> None:
    """An idle script sees its input end. This is for one that is busy, or hung."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    else:
        threading.Thread(target=_watch, args=(os.getppid(),), daemon=True).start()


def _watch(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)
