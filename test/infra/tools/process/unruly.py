"""Misbehaves on request."""

import os
import signal
import time
from pathlib import Path

from json_lines import serve

REPLY_CHANNEL = 3
served = 0


def answer(request: str) -> int:
    global served
    served += 1
    if request == "crash" or (request == "crash if used" and served > 1):
        os.kill(os.getpid(), signal.SIGKILL)
    elif request.startswith("hang"):
        if marker := request.removeprefix("hang").strip():
            Path(marker).write_text(str(os.getpid()))
        time.sleep(600)
    elif request == "raise":
        raise ValueError("no such page")
    elif request == "chatter":
        os.write(1, b"a library's warning\n")
    elif request == "garbage":
        os.write(REPLY_CHANNEL, b"\xff\xfe{{{\n")
    return os.getpid()


serve(answer)
