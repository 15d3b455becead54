"""Workers for the manual's tests, which run in this process to save starting others."""

import json
from contextlib import contextmanager

from coldshell.case.editing import edit
from coldshell.core.text import jsonable


def workers_with(runner):
    """A replacement for `dispatch.local_workers` that gives each case to `runner`."""

    def run_all(jobs):
        for job in jobs:
            request = json.loads(job.request())
            yield job, jsonable(runner(edit(request["case"], request["drawn"])))

    @contextmanager
    def local_workers(name, count):
        yield run_all

    return local_workers
