"""Makes the errors for a file that cannot be read or written, and sets the sizes and endings that are accepted."""

import errno
from collections.abc import Collection
from pathlib import Path

from soilmech.core.errors import InputError, refuse
from soilmech.core.text import Words, _

MOST_BYTES = 50_000_000
TABLE_ENDINGS = (".csv", ".xlsx", ".xls", ".ods")


def reason_of(error: OSError) -> Words | None:
    """Return the reason for a system error, in the user's language if it is a common one."""
    known = {
        FileNotFoundError: _("there is no such file"),
        NotADirectoryError: _("a part of its path is a file"),
        FileExistsError: _("a part of its path is a file"),
        IsADirectoryError: _("it is a folder"),
        PermissionError: _("access is denied; close it if another program has it open"),
    }
    return _("the disk is full") if error.errno == errno.ENOSPC else known.get(type(error), error.strerror)


def unreadable(path: Path, reason: Words | None) -> InputError:
    """Return the error for a file that cannot be read."""
    return InputError(_("Cannot read {path}: {reason}.", path=str(path), reason=reason))


def unwritable(path: Path, error: OSError) -> InputError:
    """Return the error for a file that cannot be written."""
    return InputError(_("Cannot write {path}: {reason}.", path=str(path), reason=reason_of(error)))


def too_big(path: Path, most: int = MOST_BYTES) -> InputError:
    """Return the error for a file above the size limit."""
    return InputError(_("{path} is too big: the limit is {most} MB.", path=str(path), most=most // 10**6))


def ending(path: Path, option: str, endings: Collection[str]) -> str:
    """Return the ending of the file's name in lower case. Refuse one that is not among the `endings`."""
    if path.suffix.lower() not in endings:
        raise refuse(option, path, _("the file's name must end in {endings}", endings=", ".join(endings)))
    return path.suffix.lower()
