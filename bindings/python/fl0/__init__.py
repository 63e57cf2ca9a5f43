"""A reasoner for OWL ontologies. `load` reads a file and gives a `Reasoner` to ask."""

import os as _os

from . import _native
from ._control import Control
from ._curation import Change, Diagnosis, Diff, RootCause, Suspect
from ._errors import (
    AmbiguityWarning,
    CancelledError,
    DocumentError,
    DocumentWarning,
    Error,
    IncompleteWarning,
    InconsistentError,
    InputLimitError,
    InvalidError,
    MemoryLimitError,
    TimedOutError,
)
from ._facts import Fact, Facts, Literal
from ._load import load, loads
from ._native import VERSION as __version__
from ._reasoner import Reasoner
from ._results import NOTHING, THING, Answer, Doubt, Names, OpenClass, Place, Rows, Split
from ._taxonomy import Taxonomy
from ._why import CounterExample, Justification, Model

__all__ = [
    "NOTHING",
    "THING",
    "AmbiguityWarning",
    "Answer",
    "CancelledError",
    "Change",
    "Control",
    "CounterExample",
    "Diagnosis",
    "Diff",
    "DocumentError",
    "DocumentWarning",
    "Doubt",
    "Error",
    "Fact",
    "Facts",
    "IncompleteWarning",
    "InconsistentError",
    "InputLimitError",
    "InvalidError",
    "Justification",
    "Literal",
    "MemoryLimitError",
    "Model",
    "Names",
    "OpenClass",
    "Place",
    "Reasoner",
    "RootCause",
    "Rows",
    "Split",
    "Suspect",
    "Taxonomy",
    "TimedOutError",
    "__version__",
    "load",
    "loads",
]

if hasattr(_os, "register_at_fork"):
    _os.register_at_fork(
        before=_native.before_fork,
        after_in_parent=_native.after_fork_in_parent,
        after_in_child=_native.after_fork_in_child,
    )

# Tracebacks and pickles name the classes as users import them.
for _value in list(globals().values()):
    if isinstance(_value, type):
        _value.__module__ = __name__
