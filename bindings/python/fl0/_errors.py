"""Exceptions and warnings. A file that cannot be opened raises Python's own `OSError`."""

import sys
import warnings


class Error(Exception):
    """A call gave no answer. This never means "no", and the reasoner stays usable."""


class InvalidError(Error, ValueError):
    """An argument does not fit, such as an expression with an unknown name."""


class DocumentError(Error, ValueError):
    """A text is no ontology, is malformed, or is refused by `strict`."""

    line: int | None = None
    """The line of the fault, counted from 1, if it is known."""


class InconsistentError(Error):
    """The ontology has no model, so everything follows and a list would mislead."""


class InputLimitError(Error):
    """The input goes past `max_depth`, `max_size` or `max_entity_expansion`."""


class TimedOutError(Error, TimeoutError):
    """The call used up the `timeout` of its `Control`."""


class MemoryLimitError(Error):
    """The call needed more than the `max_memory` of its `Control`."""


class CancelledError(Error):
    """The call was stopped by `Control.cancel`."""


class DocumentWarning(UserWarning):
    """Something about a document that did not stop it from loading, such as a missing import."""


class IncompleteWarning(UserWarning):
    """All of a result holds, but more might."""


class AmbiguityWarning(UserWarning):
    """A name in a question could mean another entity, or is that of a merged or obsolete term."""


def warn_of_ambiguity(message: str) -> None:
    """Warns at the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_globals.get("__package__") == __package__ and frame.f_back:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, AmbiguityWarning, stacklevel=level)
