"""Threads that share the work of one analysis. Kernels release the interpreter's lock."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")


class Team:
    """The calling thread and `size` - 1 others, which end when the team is dropped."""

    def __init__(self, size: int = 1) -> None:
        self.size = size
        self._others = ThreadPoolExecutor(size - 1, "coldshell") if size > 1 else None

    def map(self, work: Callable[[Task], Outcome], tasks: Sequence[Task]) -> list[Outcome]:
        """Do the tasks at the same time, as far as there are threads."""
        if self._others is None or len(tasks) < 2:
            return [work(task) for task in tasks]
        started = [self._others.submit(work, task) for task in tasks[1:]]
        try:
            return [work(tasks[0]), *(future.result() for future in started)]
        finally:
            wait(started)
