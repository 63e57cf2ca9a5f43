"""The plain results that services share."""

import enum
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, NoReturn, TypeVar

from ._errors import IncompleteWarning

_Item = TypeVar("_Item")
_Self = TypeVar("_Self", bound="_Found[Any]")

THING = "http://www.w3.org/2002/07/owl#Thing"
NOTHING = "http://www.w3.org/2002/07/owl#Nothing"


class Answer(enum.Enum):
    """`YES` and `NO` are certain. Compare with `is`: an answer is no truth value."""

    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"

    def __bool__(self) -> NoReturn:
        raise TypeError(
            "an Answer can be UNKNOWN, so it is neither true nor false; "
            "write `answer is fl0.Answer.YES` or `answer is fl0.Answer.NO`"
        )

    def __repr__(self) -> str:
        return f"Answer.{self.name}"

    def __str__(self) -> str:
        return self.value


class _Found(tuple[_Item, ...]):
    is_complete: bool

    def __new__(cls: type[_Self], iris: Iterable[_Item], is_complete: bool = False) -> _Self:
        found = super().__new__(cls, iris)
        found.is_complete = is_complete
        return found

    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(self)}, is_complete={self.is_complete})"


class Names(_Found[str]):
    """Sorted IRIs. Unless `is_complete`, they follow from only a part of what might hold."""


class Rows(_Found[tuple[str, ...]]):
    """Sorted tuples of IRIs. All of them hold, and unless `is_complete` there may be more."""


class Place(NamedTuple):
    """Where an axiom was read."""

    file: str
    line: int | None
    """Counted from 1. JSON has none."""

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"


def place_from(parts: tuple[str, int | None] | None) -> Place | None:
    return None if parts is None else Place(*parts)


def listed(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


@dataclass(frozen=True)
class Doubt:
    """Why an answer is `UNKNOWN` or a class is open."""

    cause: str
    """One word that never changes, as in `fl0 check --list-open`."""
    description: str
    """The cause for people. Its wording can change between releases."""
    axiom: str | None
    """An axiom at which the proof stopped, unless that was in the question itself."""

    def __str__(self) -> str:
        return f"{self.description}: {self.axiom}" if self.axiom else self.description


@dataclass(frozen=True)
class OpenClass:
    """A class that may have more superclasses than fl0 found."""

    iri: str
    doubt: Doubt
    possible_superclasses: list[str] | None
    """The only others that it can have. `None` if no model of the class was found."""


class Split(NamedTuple):
    """The work, divided between fl0 and another reasoner."""

    answered: list[str]
    """The classes of which fl0 knows all superclasses."""
    rest: str
    """A document in functional syntax that gives the other classes their superclasses."""


def warn_unless(is_complete: bool) -> None:
    """For a public method whose result has no place for `is_complete`."""
    if not is_complete:
        message = "the hierarchy may be incomplete: all that it says holds, but more might"
        warnings.warn(message, IncompleteWarning, stacklevel=3)
