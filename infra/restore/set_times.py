"""Sets times of last change to the nanosecond, which Node cannot.

The argument is a file of JSON lines, each `[path in hexadecimal, nanoseconds as text]`.
"""

import json
import os
import sys


def main(orders: str) -> None:
    with open(orders, encoding="ascii") as lines:
        for line in lines:
            path, nanoseconds = json.loads(line)
            try:
                os.utime(bytes.fromhex(path), ns=(int(nanoseconds), int(nanoseconds)))
            except OSError as error:
                sys.exit(str(error))


if __name__ == "__main__":
    main(sys.argv[1])
