"""A child process that loads CAD once and runs jobs, so that a crash or a hang costs one job.

This module imports little, so that the child can start loading while its parent reads and sizes.
docs/architecture.md says why it is not a library's pool.
"""

import faulthandler
import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from queue import Empty, SimpleQueue
from typing import IO, Any, Self, TypeAlias, TypeVar

from cadgen.errors import BuildError, CadgenError, own_fault, timed_out
from cadgen.sizing.pace import unless

Result = TypeVar("Result")
Progress: TypeAlias = Callable[[str], None]
TIMEOUT = 600
_Message: TypeAlias = tuple[str, Any]
"""Its kind, and whatever was pickled."""
_ENDED = "ended", None
_STOP, _GLANCE = b"", 0.05


def silent(_: str) -> None:
    """Progress that nobody watches."""


def has_the_machine() -> bool:
    """Whether this process is a worker, and the only one."""
    spec = getattr(sys.modules["__main__"], "__spec__", None)
    return getattr(spec, "name", None) == __name__ and sys.argv[1:] == ["alone"]


class Worker:
    """`alone` is false where several share the machine; each then keeps to one thread."""

    def __init__(self, timeout: float = TIMEOUT, *, alone: bool = True) -> None:
        self.timeout, self._alone, self.loads_cad = timeout, alone, True
        self.started: float | None = None
        """When the timeout began to run, if that was before the task."""
        self._child: subprocess.Popen[bytes] | None = None
        self._messages: SimpleQueue[_Message] = SimpleQueue()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def start(self) -> "subprocess.Popen[bytes]":
        if self._child is None or self._child.poll() is not None:
            self.stop()
            # -P keeps the user's own files from shadowing modules. The arrays are too small for
            # threads to pay. In a group of its own the child leaves Ctrl-C to its parent.
            mode = ("alone" if self._alone else "shared") if self.loads_cad else "sizing"
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, mode],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            self._messages = SimpleQueue()
            arguments = self._child.stdout, self._messages
            threading.Thread(target=_relay, args=arguments, daemon=True).start()
        return self._child

    def stop(self) -> None:
        child, self._child = self._child, None
        if child is not None:
            child.kill()
            child.wait()
            if child.stdin:
                with suppress(OSError):
                    child.stdin.close()

    def run(
        self,
        task: Callable[[Progress], Result],
        progress: Progress,
        is_stale: Callable[[], bool] = lambda: False,
    ) -> Result:
        """Calls `task(progress)` in the child. A task that has gone stale is asked to stop."""
        child, step = self.start(), "Starting"
        deadline = (self.started or time.monotonic()) + self.timeout
        _send(child, pickle.dumps((task, self.timeout)))
        try:
            while True:
                if is_stale():
                    _send(child, _STOP)
                try:
                    kind, content = self._messages.get(timeout=_GLANCE)
                except Empty:
                    if time.monotonic() > deadline:
                        raise
                    continue
                if kind != "progress":
                    break
                progress(step := content)
            if kind == "ended":
                cause = _cause(child.wait())
                raise BuildError(f'the CAD kernel crashed ({cause}) at the step "{step}"')
        except Empty:
            self.stop()
            raise timed_out(self.timeout, step) from None
        except BaseException:
            self.stop()
            raise
        if kind == "error":
            raise content
        result: Result = content
        return result


def _send(child: "subprocess.Popen[bytes]", order: bytes) -> None:
    assert child.stdin
    with suppress(OSError):  # A child that has died is noticed by its silence.
        child.stdin.write(len(order).to_bytes(8) + order)
        child.stdin.flush()


def _cause(status: int) -> str:
    if status > 255:  # Windows gives the code of the exception, which is known in hexadecimal.
        return f"exception {status:#x}"
    return (status < 0 and signal.strsignal(-status)) or f"exit status {status}"


def _relay(stream: IO[bytes], messages: "SimpleQueue[_Message]") -> None:
    with stream, suppress(Exception):
        while True:
            messages.put(pickle.load(stream))
    messages.put(_ENDED)


def _serve(mode: str) -> None:
    # Whatever the kernel prints must not get among the messages.
    # On Windows, loading NumPy hangs while a thread is blocked reading descriptor 0.
    orders, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    jobs: SimpleQueue[bytes] = SimpleQueue()
    stopping = threading.Event()

    def listen() -> None:
        while len(size := orders.read(8)) == 8:
            if order := orders.read(int.from_bytes(size)):
                stopping.clear()
                jobs.put(order)
            else:
                stopping.set()
        os._exit(0)  # The parent has gone.

    def send(kind: str, content: object) -> None:
        try:
            replies.write(pickle.dumps((kind, content)))
            replies.flush()
        except OSError:  # The parent has gone.
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    gc.set_threshold(100_000)  # The default spends a tenth of the time searching loaded modules.
    # If it does not load, the first job that needs it says why.
    with suppress(ImportError, OSError):
        if mode != "sizing":
            import_module("cadgen.kernel.loading").import_cadquery()
        if mode == "shared":
            import_module("cadgen.kernel.measure").use_one_thread()
    gc.freeze()
    while True:
        task, timeout = pickle.loads(jobs.get())
        # Ends a hang that outlives the parent, even one that holds the interpreter's lock.
        faulthandler.dump_traceback_later(timeout + 10, file=nowhere, exit=True)
        try:
            with unless(stopping.is_set):
                send("result", task(lambda step: send("progress", step)))
        except (CadgenError, OSError) as error:
            send("error", error)
        except Exception as error:
            send("error", BuildError(own_fault(error)))
        faulthandler.cancel_dump_traceback_later()
        gc.collect()  # At that threshold, a job's meshes would otherwise stay for good.


if __name__ == "__main__":
    _serve(sys.argv[1])
