"""Running training jobs on several cores."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

T = TypeVar("T")

#: Each job holds a corpus and CRFsuite's copy of it, so memory limits this before cores do.
DEFAULT_PROCESSES = min(2, os.cpu_count() or 1)


def _call(job: Callable[[], T]) -> T:
    return job()


def _start(level: int) -> None:
    """A spawned process has not inherited the parent's logging."""
    logger = logging.getLogger("spacy_zh_chunk")
    logger.setLevel(level)
    if not logger.hasHandlers():
        logger.addHandler(logging.StreamHandler())


def run_jobs(
    jobs: Iterable[Callable[[], T]],
    n_process: int = DEFAULT_PROCESSES,
    log_level: int = logging.INFO,
) -> Iterator[T]:
    """The results of jobs that can be pickled, in order."""
    pool = ProcessPoolExecutor(n_process, initializer=_start, initargs=(log_level,))
    try:
        yield from pool.map(_call, jobs)
    finally:
        pool.shutdown(cancel_futures=True)
