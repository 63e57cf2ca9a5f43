"""The class hierarchy."""

from collections.abc import Iterator

from . import _native
from ._results import NOTHING, Names

_ROWS_SHOWN = 500
_LEVELS_OPEN = 2


class Taxonomy:
    """The class hierarchy at one time: later edits do not change it.

    `THING` is at its top, and `NOTHING` with the unsatisfiable classes is below every leaf. A
    notebook shows it as a tree that folds. Local names and labels are looked up in the ontology as
    it is now, so after an edit prefer full IRIs.
    """

    is_complete: bool
    """Whether it is certain that no subsumption is missing. Those that it has always hold."""

    def __init__(
        self, handle: "_native.Handle", taxonomy: "_native.Taxonomy", is_complete: bool
    ) -> None:
        self._handle = handle
        self._taxonomy = taxonomy
        self.is_complete = is_complete

    def pairs(self) -> Iterator[tuple[str, str]]:
        """Each subsumption between two classes as `(sub, sup)`, sorted.

        `THING` is never a superclass. An unsatisfiable class has one pair, with `NOTHING`, and an
        inconsistent ontology has only `(THING, NOTHING)`.
        """
        return _native.pairs(self._handle, self._taxonomy)

    def parents(self, name: str) -> Names:
        """The classes directly above a class."""
        return self._related(name, "parents")

    def children(self, name: str) -> Names:
        """The classes directly below a class."""
        return self._related(name, "children")

    def ancestors(self, name: str) -> Names:
        """All classes strictly above a class."""
        return self._related(name, "ancestors")

    def descendants(self, name: str) -> Names:
        """All classes strictly below a class."""
        return self._related(name, "descendants")

    def equivalents(self, name: str) -> Names:
        """The classes that are equivalent to a class, itself included."""
        return self._related(name, "equivalents")

    def unsatisfiable(self) -> Names:
        """The classes that can have no instance, without `NOTHING`."""
        return Names((iri for iri in self.equivalents(NOTHING) if iri != NOTHING), self.is_complete)

    def __getstate__(self) -> tuple[object, bool]:
        return _native.save(self._handle, self._taxonomy), self.is_complete

    def __setstate__(self, state: tuple[object, bool]) -> None:
        saved, self.is_complete = state
        self._handle = _native.restore(saved)
        self._taxonomy, _ = _native.classify(self._handle, None)

    def _related(self, name: str, relation: str) -> Names:
        iris = _native.related(self._handle, self._taxonomy, name, relation)
        return Names(iris, self.is_complete)

    def _repr_html_(self) -> str:
        from html import escape

        rows = _native.outline(self._handle, self._taxonomy, _ROWS_SHOWN)
        depths = [0]
        for _, parent, _ in rows[1:]:
            depths.append(depths[parent] + 1)
        # Children come after their parent, so each is finished before the parent needs it.
        below: list[list[tuple[str, str]]] = [[] for _ in rows]
        for index in reversed(range(len(rows))):
            captions, parent, count = rows[index]
            title = escape(" ≡ ".join(captions))
            inner = "".join(html for _, html in sorted(below[index]))
            if count > len(below[index]):
                inner += f"<div><i>… {count - len(below[index])} more</i></div>"
            html = f'<div style="margin-left:1.1em">{title}</div>'
            if inner:
                html = (
                    f"<details{' open' * (depths[index] < _LEVELS_OPEN)}>"
                    f'<summary style="display:list-item">{title}</summary>'
                    f'<div style="margin-left:1.2em">{inner}</div></details>'
                )
            below[parent].append((title.lower(), html))
        if count := len(self.unsatisfiable()):
            html += f"<p>Unsatisfiable classes: {count}</p>"
        return html if self.is_complete else f"{html}<p>Some subsumptions may be missing.</p>"
