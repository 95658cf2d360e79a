"""The errors that cadgen raises on purpose. A design that fails a check is not one of them."""

import errno

FAILS_A_CHECK, BAD_INPUT, MACHINE_FAILED = 1, 2, 3
"""Exit statuses."""


class CadgenError(Exception):
    """Base of the errors below; its message is written for the user."""


class InputError(CadgenError):
    """The design, an option or the output folder is unusable. Exit status 2."""


class BuildError(CadgenError):
    """The CAD kernel, the disk or the machine failed. Exit status 3."""


class SupersededError(CadgenError):
    """A newer change has made this job's result worthless."""


def cause_of(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return f"the disk is full ({error.strerror}). Free some space, or write to another disk"
    return error.strerror or str(error)


def timed_out(seconds: float, step: str) -> BuildError:
    return BuildError(
        f'the design had not finished after {seconds:g} s, at the step "{step}", and was stopped. '
        "If the machine is only slow, raise --timeout"
    )


def own_fault(error: Exception) -> str:
    return f"a fault in cadgen itself: {type(error).__name__}: {error}"
