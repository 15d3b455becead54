"""Running jobs side by side on this machine."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice

from coldshell.experiments.workers.process import Job, Outcome, WorkerProcess

Workers = Callable[[Iterator[Job]], Iterator[tuple[Job, Outcome]]]  # yields each job as it ends

_POLL_SECONDS = 0.5  # on Windows, Ctrl-C does not interrupt an endless wait


@contextmanager
def local_workers(runner: str, workers: int) -> Iterator[Workers]:
    """Processes that start when they are first needed, and are killed when the block ends."""
    processes = [WorkerProcess(runner) for _ in range(workers)]
    spare, own = list(processes), threading.local()

    def adopt() -> None:
        own.process = spare.pop()

    def run(job: Job) -> Outcome:
        return own.process.run(job.request(), job.time_limit)

    def run_all(jobs: Iterator[Job]) -> Iterator[tuple[Job, Outcome]]:
        for job, future in as_finished(jobs, lambda job: threads.submit(run, job), lambda: workers):
            yield job, future.result()

    threads = ThreadPoolExecutor(workers, initializer=adopt)
    try:
        yield run_all
    finally:
        for process in processes:
            process.close()
        threads.shutdown(cancel_futures=True)
        for process in processes:
            process.release()


def as_finished(
    jobs: Iterator[Job], submit: Callable[[Job], "Future[Outcome]"], workers: Callable[[], int]
) -> Iterator[tuple[Job, "Future[Outcome]"]]:
    """Yield jobs as they end, with only a few submitted for each worker, to keep memory flat."""
    under_way: dict[Future[Outcome], Job] = {}
    while True:
        room = max(3 * workers() - len(under_way), 0)
        under_way |= {submit(job): job for job in islice(jobs, room)}
        if not under_way:
            return
        wait(under_way, timeout=_POLL_SECONDS, return_when=FIRST_COMPLETED)
        for future in [future for future in under_way if future.done()]:
            yield under_way.pop(future), future
