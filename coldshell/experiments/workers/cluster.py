"""Running jobs on Dask distributed. Cases and results travel as text, so no file is shared."""

import pkgutil
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from functools import partial
from typing import Any

from coldshell.core.errors import InputError
from coldshell.core.version import __version__
from coldshell.experiments.runner import Notify
from coldshell.experiments.workers.installs import InstallCheck
from coldshell.experiments.workers.pool import Workers, as_finished
from coldshell.experiments.workers.process import Job, Outcome, WorkerProcess

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2.0
_LOST = "the scheduler is gone. Finished runs are kept, and the same command resumes"
_own = threading.local()
# A Dask worker that cannot unpickle a task dies, and its successor too. So the task holds only
# the standard library, and imports coldshell when it runs, which fails like any other task.
_TASK = f"resolve_name('{__name__}:run_job')(*arguments)"


@contextmanager
def cluster_workers(runner: str, scheduler: Any, notify: Notify) -> Iterator[Workers]:
    """A connection until the block ends. Dask reruns the jobs of a worker that is lost."""
    with _connect(scheduler) as client:
        executor, installs = client.get_executor(pure=False), InstallCheck(client)
        installs.check_scheduler()
        threads = _thread_counter(client, installs, notify)

        def submit(job: Job) -> "Future[Outcome]":
            arguments = (job.request(), job.time_limit, runner, __version__)
            names = {"resolve_name": pkgutil.resolve_name, "arguments": arguments}
            return executor.submit(partial(eval, _TASK, names))

        def run_all(jobs: Iterator[Job]) -> Iterator[tuple[Job, Outcome]]:
            for job, future in as_finished(jobs, submit, threads):
                yield job, _outcome(future, installs)

        yield run_all


def run_job(request: str, time_limit: float, runner: str, version: str) -> Outcome:
    """The task. Each Dask thread keeps a worker process, so a bad run cannot take Dask with it."""
    process: WorkerProcess | None = getattr(_own, "process", None)
    if process is None or (process.runner, process.version) != (runner, version):
        if process:
            process.release()
        process = _own.process = WorkerProcess(runner, version)
    return process.run(request, time_limit)


def _connect(scheduler: Any) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError("scheduler: Dask is missing; install the extra 'cluster'") from error
    if isinstance(scheduler, str) and not scheduler.strip():
        raise InputError("scheduler: the address is empty")
    try:
        return Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"scheduler: no Dask scheduler answers at {scheduler}: {error}") from error


def _thread_counter(client: Any, installs: InstallCheck, notify: Notify) -> Callable[[], int]:
    """Counts the threads now and then, as batch jobs come and go, and checks new workers."""
    threads: int | None = None
    counted = -float("inf")

    def count() -> int:
        nonlocal threads, counted
        if client.status != "running":
            raise ConnectionError(_LOST)
        if time.monotonic() - counted > _RECOUNT_SECONDS:
            try:
                workers = client.nthreads()
                installs.check_workers(workers)
            except OSError as error:
                raise ConnectionError(_LOST) from error
            before, threads, counted = threads, sum(workers.values()), time.monotonic()
            if threads == 0 and before != 0:
                notify("The cluster has no workers; waiting for some.")
        return threads or 1

    return count


def _outcome(future: "Future[Outcome]", installs: InstallCheck) -> Outcome:
    from distributed import KilledWorker

    try:
        return future.result()
    except KilledWorker:
        return {"status": "crashed", "reason": "each Dask worker that took it was lost"}
    except CancelledError as error:
        raise ConnectionError(_LOST) from error
    except Exception as error:  # a run's own errors are outcomes, so this is the worker's
        installs.check_workers(installs.client.nthreads())
        raise ChildProcessError(f"a Dask worker cannot run coldshell: {error}") from error
