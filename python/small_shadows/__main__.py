"""The `shadows` command."""

import signal
import sys

from . import _core


def main() -> None:
    """Runs the command line of this process, and exits with its status."""
    # Python's own handler would only note Ctrl-C until the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_core.main(["shadows", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
