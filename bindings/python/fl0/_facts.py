"""All that follows about the named individuals."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from . import _native

# What N-Triples do not take as it is between angle brackets, and between quotes.
_NOT_IN_IRI = re.compile(r'[\x00- <>"{}|^`\\]')
_NOT_IN_TEXT = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})


def _bracketed(iri: str) -> str:
    return "<" + _NOT_IN_IRI.sub(lambda found: f"%{ord(found[0]):02X}", iri) + ">"


class Literal(NamedTuple):
    """A data value. It prints as in N-Triples."""

    text: str
    datatype: str | None = None
    """An IRI, or `None` for a string with or without a language."""
    language: str | None = None

    def __str__(self) -> str:
        quoted = f'"{self.text.translate(_NOT_IN_TEXT)}"'
        if self.language:
            return f"{quoted}@{self.language}"
        return f"{quoted}^^{_bracketed(self.datatype)}" if self.datatype else quoted


class Fact(NamedTuple):
    """A triple about a named individual. It prints as a line of N-Triples."""

    subject: str
    predicate: str
    """The IRI of a property, `rdf:type` or `owl:sameAs`."""
    object: str | Literal

    def __str__(self) -> str:
        last = self.object if isinstance(self.object, Literal) else _bracketed(self.object)
        return f"{_bracketed(self.subject)} {_bracketed(self.predicate)} {last} ."


class Facts(Iterator[Fact]):
    """An iterator over facts, those of one individual together. Later edits do not change it."""

    is_complete: bool
    """Whether it is certain that no fact is missing. Those that it has always hold."""

    def __init__(self, handle: "_native.Handle", facts: "_native.Facts", is_complete: bool) -> None:
        self._handle = handle
        self._facts = facts
        self._batch: list[tuple[str, str, str | tuple[str, str | None, str | None]]] = []
        self.is_complete = is_complete

    def __next__(self) -> Fact:
        self._batch = self._batch or _native.next_facts(self._handle, self._facts)[::-1]
        if not self._batch:
            raise StopIteration
        subject, predicate, last = self._batch.pop()
        return Fact(subject, predicate, last if isinstance(last, str) else Literal(*last))
