"""The library's statuses, as exceptions."""


class Error(Exception):
    """A call failed. The message names the cause."""


class ArgumentError(Error, ValueError):
    """An argument is NaN, out of range or not allowed."""


class ParseError(Error, ValueError):
    """Text cannot be read, or is ambiguous."""


class DomainError(Error, ValueError):
    """The mathematics has no answer for these data."""


class LimitError(Error):
    """The job is past a stated limit, or needs more memory than is free."""


class AccuracyError(Error):
    """The data lack the digits or the resolution for this answer."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed."""


class FileError(Error, OSError):
    """A file cannot be read."""


# The other statuses never reach a user of the package.
BY_STATUS: dict[str, type[Error]] = {
    "error-argument": ArgumentError,
    "error-syntax": ParseError,
    "error-domain": DomainError,
    "error-limit": LimitError,
    "error-accuracy": AccuracyError,
    "error-memory": OutOfMemoryError,
    "error-io": FileError,
}
