"""The `cadgen` command: starts it, and turns every way that it can end into an exit status."""

import io
import signal
import sys
from contextlib import suppress
from types import FrameType
from typing import NoReturn

from cadgen.errors import BAD_INPUT, MACHINE_FAILED, BuildError, InputError, cause_of, own_fault
from cadgen.pipeline.worker import Worker


def main() -> None:
    # Reports and design files are UTF-8, whatever code page a redirected stream would get.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    with suppress(ValueError):  # Only the main thread can take signals.
        signal.signal(signal.SIGTERM, _interrupted)
    try:
        with Worker() as worker:
            if sys.argv[1:2] in (["build"], ["check"], ["serve"], ["simulate"]):
                worker.start()  # CAD loads there while the design is read and sized here.
            from cadgen.cli.commands import app

            app(prog_name="cadgen", obj=worker)
    except KeyboardInterrupt:
        _interrupted(signal.SIGINT, None)
    except InputError as error:
        _stop(str(error), BAD_INPUT)
    except BuildError as error:
        _stop(str(error), MACHINE_FAILED)
    except OSError as error:
        _stop(f"{error.filename}: " * bool(error.filename) + cause_of(error), MACHINE_FAILED)
    except Exception as error:  # Python's own exit status, 1, would read as a design's verdict.
        _stop(own_fault(error), MACHINE_FAILED)


def _interrupted(number: int, _: FrameType | None) -> NoReturn:
    raise SystemExit(128 + number)


def _stop(message: str, status: int) -> NoReturn:
    for line in message.splitlines():
        print(f"error: {line}", file=sys.stderr)
    raise SystemExit(status)


if __name__ == "__main__":
    main()
