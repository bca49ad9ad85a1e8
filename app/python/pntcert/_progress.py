"""What the user sees of a call while it runs."""

import sys
import time
from collections.abc import Callable

# None: a line on standard error, in a terminal or a notebook. True: anywhere. False: never. A function is
# called with a stage, such as "of the claims", and the share of it that is done.
Progress = bool | Callable[[str, float], object] | None

_QUIET_SECONDS = 1


def _is_watched() -> bool:
    return sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)


class Reporter:
    def __init__(self, progress: Progress) -> None:
        self._progress = _is_watched() if progress is None else progress
        self._is_silent = progress is False
        self._start = time.monotonic()
        self._stage = "working"
        self._line = ""

    def hear(self, text: str, fraction: float) -> None:
        """A negative fraction marks a notice."""
        if fraction >= 0:
            self._stage = f"{fraction:.0%} {text}"
            if callable(self._progress):
                self._progress(text, fraction)
        elif not self._is_silent:
            self.wipe()
            print("pntcert: " + text, file=sys.stderr, flush=True)

    def draw(self) -> None:
        seconds = time.monotonic() - self._start
        line = f"pntcert: {self._stage}, {seconds:.0f} s"
        if self._progress is True and seconds >= _QUIET_SECONDS and line != self._line:
            print("\r" + line.ljust(len(self._line)), end="", file=sys.stderr, flush=True)
            self._line = line

    def wipe(self) -> None:
        if self._line:
            print("\r" + " " * len(self._line) + "\r", end="", file=sys.stderr, flush=True)
            self._line = ""
