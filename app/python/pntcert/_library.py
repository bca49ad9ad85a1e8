"""The C interface of pntcert.h, through ctypes, which releases the GIL for each call."""

import ctypes
import os
import queue
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ._progress import Progress, Reporter

Options = Sequence[tuple[str, str]]
Fields = dict[str, list[str]]

_BAD_INPUT, _FAILED, _CANCELLED = 7, 8, 9
_FIELDS = ("json", "text", "reason", "id", "certificate")
_SECONDS_BETWEEN_LOOKS = 0.1


class InputError(ValueError):
    """Input that cannot be read, is undefined or is past a limit. It has the command's message."""


_library = ctypes.CDLL(str(Path(__file__).with_name("libpntcert.so")))
_Watcher = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_double)


def _function(name: str, result: Any, *arguments: Any) -> Any:
    function = getattr(_library, "pntcert_" + name)
    function.restype, function.argtypes = result, arguments
    return function


_handle, _string = ctypes.c_void_p, ctypes.c_char_p
_version = _function("version", _string)
_session_new = _function("session_new", _handle)
_session_free = _function("session_free", None, _handle)
_session_set = _function("session_set", _handle, _handle, _string, _string)
_session_watch = _function("session_watch", None, _handle, _Watcher, _handle)
_session_cancel = _function("session_cancel", None, _handle)
_call = _function("call", _handle, _handle, _string, ctypes.POINTER(_string))
_result_status = _function("result_status", ctypes.c_int, _handle)
_result_field = _function("result_field", _string, _handle, _string, ctypes.c_size_t)
_result_free = _function("result_free", None, _handle)


def version() -> str:
    return str(_version().decode())


def _encoded(text: str) -> bytes:
    # C would read only up to a zero byte, and so decide a claim other than the one that was passed.
    if "\0" in text:
        raise InputError("the text holds a zero byte")
    return text.encode("utf-8", "surrogateescape")


def _taken(result: int | None) -> Fields:
    """The fields of a result, which is freed. Raises for a call that failed."""
    try:
        status = _result_status(result)
        fields: Fields = {name: [] for name in _FIELDS}
        for name, values in fields.items():
            while (value := _result_field(result, name.encode(), len(values))) is not None:
                values.append(value.decode("utf-8", "replace"))
    finally:
        _result_free(result)
    if status == _BAD_INPUT:
        raise InputError("\n".join(fields["reason"]))
    if status in (_FAILED, _CANCELLED):
        raise RuntimeError("\n".join(fields["reason"]) or "out of memory")
    return fields


class _Session:
    """Serves one call at a time, and remembers bounds and primes for the next."""

    def __init__(self, sieve_limit: str | None) -> None:
        self.sieve_limit = sieve_limit
        self._news: queue.SimpleQueue[tuple[str, float]] = queue.SimpleQueue()
        tell = self._news.put
        self._watcher = _Watcher(lambda _, text, fraction: tell((text.decode("utf-8", "replace"), fraction)))
        self._handle = _session_new()
        if not self._handle:
            raise MemoryError
        _session_watch(self._handle, self._watcher, None)
        if sieve_limit is not None:
            _taken(_session_set(self._handle, b"sieve-limit", _encoded(sieve_limit)))

    # Python takes a signal only between its own steps, and only on the main thread. So the library works on
    # another thread while this one waits.
    def call(self, operation: str, options: Options, progress: Progress) -> Fields:
        words = [_encoded(word) for pair in options for word in pair]
        array = (_string * (len(words) + 1))(*words, None)
        results: list[int | None] = []
        done = threading.Event()

        def work() -> None:
            try:
                results.append(_call(self._handle, operation.encode(), array))
            finally:
                done.set()

        worker = threading.Thread(target=work, name="pntcert")
        reporter = Reporter(progress)
        try:
            worker.start()
            for finished in iter(lambda: done.wait(_SECONDS_BETWEEN_LOOKS), None):
                while not self._news.empty():
                    reporter.hear(*self._news.get())
                if finished:
                    break
                reporter.draw()
        except BaseException:
            # Again and again, since a cancel does nothing to a call that has yet to begin.
            while worker.is_alive():
                _session_cancel(self._handle)
                worker.join(_SECONDS_BETWEEN_LOOKS / 10)
            for result in results:
                _result_free(result)
            raise
        finally:
            reporter.wipe()
        return _taken(results[0])

    # The worker holds a reference to the session for as long as it runs.
    def __del__(self, free: Any = _session_free) -> None:
        free(getattr(self, "_handle", None))


# The session of the latest call, if no call is using it. A child of fork() lacks the threads that served it.
_idle: list[_Session] = []
os.register_at_fork(after_in_child=_idle.clear)


def call(operation: str, options: Options, sieve_limit: str | None, progress: Progress) -> Fields:
    try:
        session: _Session | None = _idle.pop()
    except IndexError:
        session = None
    if session is None or session.sieve_limit != sieve_limit:
        session = _Session(sieve_limit)
    try:
        fields = session.call(operation, options, progress)
    except InputError:
        _idle[:] = [session]
        raise
    _idle[:] = [session]
    return fields
