"""What the package raises, and warns of."""


class InputError(ValueError):
    """The input cannot be used. The message names the cause."""


class LimitError(InputError):
    """The job is past a limit, or too wide for the backend that was named."""


class VerificationError(ValueError):
    """A report is false. The message names the claim that fails."""


class Note(UserWarning):
    """How an input was read or what was assumed, where that could matter."""
