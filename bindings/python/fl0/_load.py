"""Reading ontologies."""

import os
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, TypedDict

from . import _native
from ._control import Control
from ._errors import DocumentWarning
from ._reasoner import Reasoner

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Syntax = Literal[
    "rdfxml", "ttl", "nt", "trig", "nq", "jsonld", "owx", "ofn", "omn", "obo", "obographs"
]


class LoadOptions(TypedDict, total=False):
    """Each means the same as the option of the `fl0` command."""

    syntax: _Syntax | None
    logic: Literal["owl", "fl"]
    effort: int | Literal["max"]
    verify: bool
    with_files: Sequence[str | os.PathLike[str]]
    catalogs: Sequence[str | os.PathLike[str]]
    flip: bool
    drop_outside: bool
    strict: bool
    ignore_imports: bool
    threads: int
    max_depth: int
    max_size: int
    max_entity_expansion: int


def load(
    path: str | os.PathLike[str],
    *,
    control: Control | None = None,
    **options: "Unpack[LoadOptions]",
) -> Reasoner:
    """Reads a file in any OWL syntax or OBO, packed or not.

    Imports are looked for in the files around it, and never downloaded. The options are `syntax`,
    `logic`, `effort`, `verify`, `with_files` (`--with`), `catalogs`, `flip`, `drop_outside`,
    `strict`, `ignore_imports`, `threads`, `max_depth`, `max_size` and `max_entity_expansion`, as
    for the `fl0` command.
    """
    return _finish(*_native.load_path(path, options, control))


def loads(
    document: str | bytes,
    *,
    control: Control | None = None,
    **options: "Unpack[LoadOptions]",
) -> Reasoner:
    """As `load`, for the content of a file. It has no folder, so its imports are missing."""
    # The byte-order mark overrules an encoding that the text declares.
    data = document.lstrip("\ufeff").encode("utf-8-sig") if isinstance(document, str) else document
    return _finish(*_native.load_bytes(data, options, control))


def _finish(handle: "_native.Handle", messages: list[str]) -> Reasoner:
    for message in messages:
        warnings.warn(message, DocumentWarning, stacklevel=3)
    return Reasoner(handle)
