"""The `fl0` command."""

import signal
import sys

from . import _native


def main() -> None:
    # Python's own handler only sets a flag, which the command never looks at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _native.command(["fl0", *sys.argv[1:]])


if __name__ == "__main__":
    main()
