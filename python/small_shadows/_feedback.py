"""What the user hears beside results: errors, notices and progress."""

from __future__ import annotations

import importlib
import shutil
import sys
import warnings
from types import FrameType, ModuleType
from typing import TYPE_CHECKING, Any

from . import _core

if TYPE_CHECKING:
    from ._results import Results

# Work that ends sooner shows no progress.
_PATIENCE_SECONDS = 1.0
_REDRAW_SECONDS = 0.25
_progress: bool | None = None


class InputError(ValueError):
    """Bad input, with the command line's message. `--budget` there is `budget=` here, and so on.

    If only some polytopes of a run have failed, `results` has the others.
    """

    results: Results | None = None


class InternalError(RuntimeError):
    """Two computations contradict each other. That is either a bug or a finding."""

    results: Results | None = None


class Notice(UserWarning):
    """Something that you should know, and that is no failure."""


def set_memory(limit: int | str | None) -> None:
    """Sets the memory limit of each polytope that is made from now on, like `--memory`.

    It is a number of bytes, a size such as `"4G"`, `"unlimited"`, or None for the default.
    """
    _core.set_memory(None if limit is None else str(limit))


def set_progress(shown: bool | None) -> None:
    """Shows the progress of long work always, never, or with None in terminals and notebooks."""
    global _progress
    _progress = shown


def notice(text: str) -> None:
    """Warns at the line of the user's that has called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, Notice, stacklevel=level)


def optional(module: str, purpose: str, package: str | None = None) -> ModuleType:
    """Imports a library that the package can do without, or says how to get it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = package or module
        message = f"{purpose} needs {package}; install it with `pip install {package}`"
        raise type(error)(message, name=module) from error


class Meter:
    """One line of progress, which is rewritten in place and leaves nothing behind."""

    def __init__(self) -> None:
        self._due = _PATIENCE_SECONDS
        self._width = 0
        self._cell: Any = None

    def show(self, status: str, seconds: float) -> None:
        if seconds < self._due or _progress is False:
            return
        self._due = seconds + _REDRAW_SECONDS
        line = "".join(filter(str.isprintable, f"{seconds:.0f} s  {status or 'working'}"))
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        if self._cell:
            self._cell.update({"text/plain": line}, raw=True)
        elif hasattr(shell, "kernel"):
            display = importlib.import_module("IPython.display").display
            self._cell = display({"text/plain": line}, raw=True, display_id=True)
        elif sys.stderr and (_progress or sys.stderr.isatty()):
            self._write(line[: shutil.get_terminal_size().columns - 1])

    def clear(self) -> None:
        if self._cell:
            self._cell.update({"text/plain": ""}, raw=True)
        elif self._width:
            self._write("")

    def _write(self, line: str) -> None:
        print(f"\r{line:{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(line)
