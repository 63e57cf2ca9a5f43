"""The services."""

from collections.abc import Iterable, Iterator
from typing import Literal

from . import _native
from ._control import Control
from ._curation import Curation
from ._errors import InconsistentError
from ._facts import Facts
from ._relations import Relations
from ._results import Answer, Doubt, Names, OpenClass, Place, Split, listed, place_from, warn_unless
from ._taxonomy import Taxonomy
from ._why import CounterExample, Justification, Model


class Reasoner(Relations, Curation):
    """Answers questions about one ontology. `load` and `loads` make one.

    Class expressions are in Manchester syntax, where a name is an IRI, a prefixed name, a local
    name or a label. Axioms take the same names, in Manchester syntax with one to a line or in
    functional syntax. Results have full IRIs. The inverse of a property is `inverse <IRI>`, in
    questions and in results.
    Threads may ask at the same time. An edit waits for earlier questions, and later ones for it.
    """

    def __init__(self, handle: "_native.Handle") -> None:
        self._handle = handle

    # Questions

    def subsumes(self, sub: str, sup: str, *, control: Control | None = None) -> Answer:
        """Whether every instance of `sub` must be one of `sup`."""
        return self.subsumes_each([(sub, sup)], control=control)[0]

    def subsumes_each(
        self, pairs: Iterable[tuple[str, str]], *, control: Control | None = None
    ) -> list[Answer]:
        """As `subsumes` for each pair. The tests share their work."""
        words = _native.subsumes_each(self._handle, [(sub, sup) for sub, sup in pairs], control)
        return [Answer(word) for word in words]

    def is_satisfiable(self, expression: str, *, control: Control | None = None) -> Answer:
        """Whether `expression` can have an instance."""
        return Answer(_native.is_satisfiable(self._handle, expression, control))

    def is_consistent(self, *, control: Control | None = None) -> Answer:
        """Whether the axioms can all be true together."""
        return Answer(_native.is_consistent(self._handle, control))

    def entails(self, axioms: str, *, control: Control | None = None) -> Answer:
        """Whether all these axioms follow."""
        return Answer(_native.entails(self._handle, axioms, control))

    def subsumers(
        self, expression: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The classes that subsume `expression`, with `THING` and its equivalents.

        With `direct`, only the most specific ones that are not equivalent to it.
        """
        return Names(*_native.subsumers(self._handle, expression, direct, control))

    def facts(
        self,
        properties: str | Iterable[str] = (),
        *,
        new: bool = False,
        control: Control | None = None,
    ) -> Facts:
        """The types, values and equalities of the named individuals, as `fl0 facts` lists them.

        With `properties`, only their values; with `new`, only what is not asserted.
        """
        found = _native.facts(self._handle, listed(properties), new, control)
        facts, is_complete, is_consistent = found
        if not is_consistent:
            raise InconsistentError("the ontology is inconsistent; `diagnose` tells why")
        return Facts(self._handle, facts, is_complete)

    # The hierarchy

    def classify(self, *, control: Control | None = None) -> Taxonomy:
        """The class hierarchy. It is computed once, and after edits only where they matter."""
        return Taxonomy(self._handle, *_native.classify(self._handle, control))

    def pairs(self, *, control: Control | None = None) -> Iterator[tuple[str, str]]:
        """`classify().pairs()`, with an `IncompleteWarning` if pairs may be missing."""
        taxonomy = self.classify(control=control)
        warn_unless(taxonomy.is_complete)
        return taxonomy.pairs()

    def inferred(
        self,
        format: Literal["ofn", "owx", "ttl", "json", "tree", "dot", "pairs"] = "ofn",
        *,
        control: Control | None = None,
    ) -> str:
        """The hierarchy as `fl0 classify` writes it. It warns as `pairs` does."""
        text, is_complete = _native.inferred(self._handle, format, control)
        warn_unless(is_complete)
        return text

    def split(self, *, control: Control | None = None) -> Split:
        """Divides the classes between fl0 and another reasoner, as `fl0 split` does."""
        return Split(*_native.split(self._handle, control))

    # What is not proved

    def doubt(self, sub: str, sup: str, *, control: Control | None = None) -> Doubt | None:
        """Why `subsumes` says `UNKNOWN`, or `None` if it does not."""
        found = _native.doubt(self._handle, sub, sup, control)
        return None if found is None else Doubt(*found)

    def entailment_doubt(self, axioms: str, *, control: Control | None = None) -> Doubt | None:
        """Why `entails` says `UNKNOWN`, or `None` if it does not."""
        found = _native.entailment_doubt(self._handle, axioms, control)
        return None if found is None else Doubt(*found)

    def open_classes(self, *, control: Control | None = None) -> list[OpenClass]:
        """The classes for which `classify` is not proved complete, sorted."""
        found = _native.open_classes(self._handle, control)
        return [OpenClass(iri, Doubt(*doubt), possible) for iri, doubt, possible in found]

    # Why

    def explain(
        self, sub: str, sup: str, *, limit: int = 1, control: Control | None = None
    ) -> list[Justification]:
        """Up to `limit` reasons why `sub` is under `sup`, and none unless `subsumes` says `YES`."""
        found = _native.explain(self._handle, sub, sup, limit, control)
        return [Justification(*parts) for parts in found]

    def justify(
        self, axiom: str, *, limit: int = 1, control: Control | None = None
    ) -> list[Justification]:
        """As `explain`, for one axiom of any kind of which `entails` says `YES`."""
        found = _native.justify(self._handle, axiom, limit, control)
        return [Justification(*parts) for parts in found]

    def counter_example(
        self, sub: str, sup: str, *, max_nodes: int = 50, control: Control | None = None
    ) -> CounterExample | None:
        """Shows how something can be in `sub` and not in `sup`. `None` if `subsumes` says `YES`.

        It raises `InvalidError` if `sup` is outside FL⊥ and no model is found.
        """
        found = _native.counter_example(self._handle, sub, sup, max_nodes, control)
        if found is None:
            return None
        word, path, missing, readable, model = found
        return CounterExample(Answer(word), path, missing, readable, Model(model))

    def model(
        self, expression: str, *, max_nodes: int = 50, control: Control | None = None
    ) -> Model:
        """An instance of `expression` and the things linked to it, as `fl0 model` shows them.

        Beyond FL⊥ this is the `example`. If there is none, it is a model only of the axioms in FL⊥,
        and comes with an `IncompleteWarning`.
        """
        return Model(_native.model(self._handle, expression, max_nodes, control))

    def example(
        self, expression: str, *, max_nodes: int = 50, control: Control | None = None
    ) -> Model | None:
        """A model of all axioms with an instance of `expression`, or `None` if none is found."""
        found = _native.example(self._handle, expression, max_nodes, control)
        return None if found is None else Model(found)

    # The ontology

    def add(self, axioms: str, *, control: Control | None = None) -> int:
        """Adds axioms, and tells how many were new. After an error, none is added."""
        return _native.add(self._handle, axioms, control)

    def remove(self, axioms: str, *, control: Control | None = None) -> int:
        """Removes axioms, and tells how many were there."""
        return _native.remove(self._handle, axioms, control)

    def axioms(self) -> list[str]:
        """The logical axioms and declarations."""
        return _native.axioms(self._handle)

    def classes(self) -> list[str]:
        """The classes that the axioms mention, sorted, without `THING` and `NOTHING`."""
        return _native.classes(self._handle)

    def individuals(self) -> list[str]:
        """The named individuals that the axioms mention, sorted."""
        return _native.individuals(self._handle)

    def label(self, name: str) -> str | None:
        """The label of a class, an individual or a property, if it has one."""
        return _native.label(self._handle, name)

    def place(self, axiom: str) -> Place | None:
        """Where an axiom of the ontology was read, if it was."""
        return place_from(_native.place(self._handle, axiom))

    def set_aside(self) -> list[str]:
        """The axioms that are ignored as they have no meaning, such as by an ill-typed literal."""
        return _native.set_aside(self._handle)

    def unused_axioms(self) -> list[str]:
        """What reasoning leaves out: axioms set aside, not understood, or outside the logic."""
        return _native.unused_axioms(self._handle)

    def statistics(self) -> dict[str, int]:
        """Counters of the work so far. Any `refused_models` show a fault in fl0."""
        return dict(_native.statistics(self._handle))

    # The part in the logic FL⊥

    def fragment(self) -> str:
        """The fragment of FL⊥ that `fl0 check` reports."""
        return _native.fragment(self._handle)

    def skipped(self) -> list[str]:
        """The axioms that lie outside FL⊥. Whether a result is complete, only the result tells."""
        return _native.skipped(self._handle)

    def extract(self, *, normalize: bool = False, without_top_bottom: bool = False) -> str:
        """The part in FL⊥ as a document, as `fl0 extract` writes it."""
        return _native.extract(self._handle, normalize, without_top_bottom)
