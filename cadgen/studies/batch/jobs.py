"""Builds one row, on this machine or another. Only plain data goes in and comes out."""

import tempfile
import threading
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from cadgen.design.loading import from_keys
from cadgen.errors import BuildError, CadgenError, InputError, cause_of
from cadgen.outputs.folder import DESIGN, REPORT
from cadgen.outputs.job import Written
from cadgen.pipeline import cad_jobs, stages
from cadgen.pipeline.worker import Progress, Worker, silent
from cadgen.studies.batch.fingerprint import code_fingerprint

_ROWS_A_PROCESS = 40  # The kernel never gives all of its memory back.


@dataclass(frozen=True)
class Order:
    """What is the same for every row."""

    outputs: tuple[str, ...]
    timeout: float
    size_only: bool = False
    code: str = field(default_factory=lambda: code_fingerprint())


class Workers:
    """One CAD process for each thread that asks for one."""

    def __init__(self) -> None:
        self._by_thread: dict[int, tuple[Worker, int]] = {}
        self.is_closed = False

    def take(self, order: Order) -> Worker:
        if self.is_closed:
            raise BuildError("the batch was stopped")
        worker, rows = self._by_thread.get(threading.get_ident(), (Worker(alone=False), 0))
        if rows % _ROWS_A_PROCESS == 0:
            worker.stop()
        worker.timeout, worker.loads_cad = order.timeout, not order.size_only
        self._by_thread[threading.get_ident()] = worker, rows + 1
        return worker

    def close(self) -> None:
        self.is_closed = True
        for worker, _ in list(self._by_thread.values()):
            worker.stop()


_ON_A_CLUSTER = Workers()


def build_row(
    keys: dict[str, str], order: Order, workers: Workers | None = None
) -> dict[str, bytes] | CadgenError:
    """The build's files by name, in the order of the report's list, or why there are none."""
    if order.code != code_fingerprint():
        return BuildError("a worker has another version of cadgen; install the same on all")
    try:
        with tempfile.TemporaryDirectory(prefix="cadgen-") as scratch:
            worker = (workers or _ON_A_CLUSTER).take(order)
            names = worker.run(partial(_make, keys, order, Path(scratch)), silent)
            return {name: Path(scratch, name).read_bytes() for name in names}
    except (InputError, BuildError) as error:
        return error
    except OSError as error:
        return BuildError(f"the scratch files cannot be written: {cause_of(error)}")


def _make(keys: dict[str, str], order: Order, folder: Path, progress: Progress) -> tuple[str, ...]:
    progress("Sizing")
    job = stages.size(from_keys(keys, keys["name"]))
    if order.size_only:
        return cad_jobs.recorded(job, Written((DESIGN, REPORT)), folder).files
    return cad_jobs.built(job, order.outputs, False, folder, progress)[1].files
