"""Limits, progress and cancellation."""

import sys
from collections.abc import Callable

from ._errors import InvalidError


class Control:
    """The limits of the calls that it is passed to, which may be many and in several threads.

    `timeout` is in seconds, and `max_memory` in bytes of working memory as fl0 estimates it. Each
    call has them to itself, and the wait for its turn counts.

    `progress(stage, done, total)` runs in the calling thread; `total` is
    0 where there is no estimate, and an exception from it stops the call.
    """

    def __init__(
        self,
        *,
        timeout: float | None = None,
        max_memory: int | None = None,
        progress: Callable[[str, int, int], object] | None = None,
    ) -> None:
        for name, limit in ("timeout", timeout), ("max_memory", max_memory):
            if limit is not None and not limit >= 0:
                raise InvalidError(f"{name} must be None or at least 0, not {limit}")
        self._timeout = timeout
        self._max_memory = None if max_memory is None else int(min(max_memory, sys.maxsize))
        self._progress = progress
        self._is_cancelled = False

    def cancel(self) -> None:
        """Makes running and later calls with this control raise `CancelledError`."""
        self._is_cancelled = True
