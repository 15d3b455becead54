"""The program of a worker process: a line of JSON in, a line of JSON out, for each run.

It is started as a module, so the user's script or notebook is never imported again.
"""

import ctypes
import faulthandler
import json
import logging
import os
import queue
import signal
import sys
import threading
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, BinaryIO

from coldshell.core.errors import InputError
from coldshell.core.garbage import collect_rarely
from coldshell.core.text import jsonable
from coldshell.core.version import __version__

if TYPE_CHECKING:
    from coldshell.experiments.runner import Runner

_IDLE_SECONDS = 60.0  # on a cluster, nothing else tells a worker that the campaign is over
_GRACE_SECONDS = 10.0
_PR_SET_PDEATHSIG = 1


def serve(runner_name: str) -> None:
    """Say when ready, then answer requests until they stop."""
    incoming, outgoing = _private_streams()
    requests = _listen(incoming)
    logging.getLogger("coldshell").setLevel(logging.ERROR)  # or each worker repeats every notice
    try:
        from coldshell.experiments.runner import load_runner

        runner = load_runner(runner_name)
    except Exception as error:
        _send(outgoing, {"error": _cause(error)})
        return
    _send(outgoing, {"version": __version__})
    while True:
        try:
            request = json.loads(requests.get(timeout=_IDLE_SECONDS))
        except queue.Empty:
            return
        # The parent keeps the time limit. This watchdog needs neither it nor the interpreter.
        faulthandler.dump_traceback_later(request["time_limit"] + _GRACE_SECONDS, exit=True)
        reply = _answer(runner, request)
        faulthandler.cancel_dump_traceback_later()
        _send(outgoing, reply)


def _answer(runner: "Runner", request: Mapping[str, Any]) -> Mapping[str, Any]:
    from coldshell.case.editing import edit

    try:
        answer = jsonable(runner(edit(request["case"], request["drawn"])))
    except Exception as error:
        return {"status": "error", "reason": _cause(error)}
    if not isinstance(answer, dict) or not isinstance(answer.get("status"), str):
        return {"status": "error", "reason": 'the runner must return a mapping with a "status"'}
    return answer


def _cause(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


def _send(stream: BinaryIO, message: Mapping[str, Any]) -> None:
    stream.write(json.dumps(message, default=str).encode("ascii") + b"\n")
    stream.flush()


def _private_streams() -> tuple[BinaryIO, BinaryIO]:
    """Take over standard input and output, so that no library can read or write a message."""
    streams = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    return streams


def _listen(stream: BinaryIO) -> "queue.SimpleQueue[bytes]":
    """Queue the requests, and end this process at once when its parent is gone."""
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def read() -> None:
        for line in stream:
            requests.put(line)
        os._exit(0)

    if sys.platform == "linux":  # also reaches compiled code that never lets the thread run
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    threading.Thread(target=read, daemon=True).start()
    return requests


if __name__ == "__main__":
    collect_rarely()
    serve(sys.argv[1])
    os._exit(0)  # a normal exit would wait on the stream that the listening thread holds
