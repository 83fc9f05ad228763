"""The form in which polytopes and results are pickled."""

from __future__ import annotations

from typing import Any

from ._feedback import InputError

VERSION = 1


class Pickled:
    """A pickle has a version, so that later releases can open it, and earlier ones refuse it."""

    def _state(self) -> dict[str, Any]:
        return vars(self)

    def __getstate__(self) -> tuple[int, dict[str, Any]]:
        return VERSION, self._state()

    def __setstate__(self, state: tuple[int, dict[str, Any]]) -> None:
        version, fields = state
        if version > VERSION:
            raise InputError(f"this pickle has version {version}, and needs a newer small_shadows")
        vars(self).update(fields)
