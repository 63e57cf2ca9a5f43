"""What is wrong with an ontology, what an edit has changed, and which axioms are to blame."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from . import _native
from ._control import Control
from ._results import Place, Rows, listed, place_from
from ._why import Justification


@dataclass(frozen=True)
class Change:
    """One difference between two class hierarchies."""

    kind: str
    """`added`, `removed`, `unsatisfiable`, `repaired`, `gained_equivalence`, `lost_equivalence`,
    `gained_superclass`, `lost_superclass`, or `unknown` for a loss that is not proved."""
    iri: str
    other: str | None
    """The superclass or the equivalent class, for the kinds that have one."""
    is_asserted: bool
    """Whether an axiom states it: of the new version for a gain, and of the old one for a loss."""
    is_derived: bool
    """Whether the class is unsatisfiable or repaired only because another one is."""


@dataclass(frozen=True)
class Diff:
    """The difference between two class hierarchies."""

    changes: list[Change]
    """Those from which the others follow."""
    gained: list[tuple[str, str]]
    """The pairs that only the new version has, as `Taxonomy.pairs` gives them."""
    lost: list[tuple[str, str]]
    """The pairs that only the old version has, unless the new one leaves them unknown."""
    implied: int
    """How many of those pairs are not among the changes, as they follow from them."""
    is_complete: bool


@dataclass(frozen=True)
class Suspect:
    """An axiom that helps to make classes unsatisfiable."""

    axiom: str
    classes: int
    """How many classes it helps to explain."""
    is_new: bool
    """Whether an older version was given, and lacks the axiom."""
    place: Place | None


@dataclass(frozen=True)
class RootCause:
    """A class that is unsatisfiable by itself, or `THING` for an inconsistency."""

    iri: str
    dependents: list[str]
    """The classes that are unsatisfiable because it is."""
    justification: Justification | None
    """`None` if none was found within the budget."""


@dataclass(frozen=True)
class Diagnosis:
    """Why classes are unsatisfiable. The lists are empty if none is."""

    suspects: list[Suspect]
    """The most suspect first."""
    roots: list[RootCause]
    repair: list[str]
    """A few axioms without which none of the classes is found to be unsatisfiable."""
    is_repair_proved: bool
    """Whether without them each of the classes is proved satisfiable."""
    is_complete: bool


class Curation:
    """The methods of `Reasoner` for someone who maintains an ontology."""

    _handle: "_native.Handle"

    def flaws(
        self,
        kind: Literal["unsatisfiable", "equivalent", "empty-property", "missing-import"],
        *,
        control: Control | None = None,
    ) -> Rows:
        """What `fl0 check --fail-on` names: a row of IRIs for each offender.

        A row has one IRI, or for `equivalent` the classes whose equivalence is not asserted.
        """
        groups, is_complete = _native.flaws(self._handle, kind, control)
        return Rows(map(tuple, groups), is_complete)

    def diff(self, old: "Curation | None" = None, *, control: Control | None = None) -> Diff:
        """How the class hierarchy differs from that of `old`, or else from the asserted one."""
        found = _native.diff(self._handle, _handle_of(old), control)
        return Diff([Change(*change) for change in found[0]], *found[1:])

    def diagnose(
        self, *, since: "Curation | None" = None, control: Control | None = None
    ) -> Diagnosis:
        """Why classes are unsatisfiable, or the ontology inconsistent.

        The axioms that the reasoner `since` lacks are blamed first.
        """
        found = _native.diagnose(self._handle, _handle_of(since), control)
        suspects, roots = found[:2]
        return Diagnosis(
            [
                Suspect(axiom, count, new, place_from(place))
                for axiom, count, new, place in suspects
            ],
            [
                RootCause(iri, below, Justification(*why) if why else None)
                for iri, below, why in roots
            ],
            *found[2:],
        )

    def relations(
        self,
        properties: str | Iterable[str] = (),
        *,
        direct: bool = False,
        control: Control | None = None,
    ) -> Rows:
        """Each `(subject, property, object)` for which `subject SubClassOf property some object`.

        Without `properties` all are tried. `direct` leaves out the rows that follow from others.
        """
        return Rows(*_native.relation_graph(self._handle, listed(properties), direct, control))


def _handle_of(reasoner: Curation | None) -> "_native.Handle | None":
    if reasoner is not None and not isinstance(reasoner, Curation):
        raise TypeError(f"the other version must be a Reasoner, not {type(reasoner).__name__}")
    return None if reasoner is None else reasoner._handle
