"""What is related to a class expression, an individual or a property."""

import enum

from . import _native
from ._control import Control
from ._results import Names


class _Relation(enum.IntEnum):
    """The codes of the library, which never change."""

    SUPERCLASSES = 0
    SUBCLASSES = 1
    EQUIVALENT_CLASSES = 2
    DISJOINT_CLASSES = 3
    INSTANCES = 4
    TYPES = 5
    SAME_INDIVIDUALS = 6
    DIFFERENT_INDIVIDUALS = 7
    SUPERPROPERTIES = 8
    SUBPROPERTIES = 9
    EQUIVALENT_PROPERTIES = 10
    DISJOINT_PROPERTIES = 11
    INVERSE_PROPERTIES = 12
    DOMAINS = 13
    RANGES = 14


class Relations:
    """The methods of `Reasoner` that list what is related to something."""

    _handle: "_native.Handle"

    def _find(
        self, relation: _Relation, subject: str, direct: bool, control: Control | None
    ) -> Names:
        return Names(*_native.find(self._handle, relation, subject, direct, control))

    # Class expressions

    def superclasses(
        self, expression: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The classes strictly above `expression`, with `THING`. With `direct`, the nearest."""
        return self._find(_Relation.SUPERCLASSES, expression, direct, control)

    def subclasses(
        self, expression: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The classes strictly below `expression`, with `NOTHING`. With `direct`, the nearest."""
        return self._find(_Relation.SUBCLASSES, expression, direct, control)

    def equivalent_classes(self, expression: str, *, control: Control | None = None) -> Names:
        """The classes that are equivalent to `expression`, with itself if it is a class."""
        return self._find(_Relation.EQUIVALENT_CLASSES, expression, False, control)

    def disjoint_classes(
        self, expression: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The classes that share no instance with `expression`. With `direct`, the highest."""
        return self._find(_Relation.DISJOINT_CLASSES, expression, direct, control)

    def instances(
        self, expression: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The named individuals in `expression`. With `direct`, those in no class below it."""
        return self._find(_Relation.INSTANCES, expression, direct, control)

    # Individuals

    def types(
        self, individual: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The classes of an individual, with `THING`. With `direct`, the most specific."""
        return self._find(_Relation.TYPES, individual, direct, control)

    def same_individuals(self, individual: str, *, control: Control | None = None) -> Names:
        """The named individuals that must be this one, itself included."""
        return self._find(_Relation.SAME_INDIVIDUALS, individual, False, control)

    def different_individuals(self, individual: str, *, control: Control | None = None) -> Names:
        """The named individuals that cannot be this one."""
        return self._find(_Relation.DIFFERENT_INDIVIDUALS, individual, False, control)

    def values(self, individual: str, property: str, *, control: Control | None = None) -> Names:
        """The named individuals that a property leads to, or the literals in functional syntax.

        Only literals that occur in the ontology are found.
        """
        return Names(*_native.values(self._handle, individual, property, control))

    # Properties

    def superproperties(
        self, property: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The properties strictly above one, with the top one. With `direct`, the nearest."""
        return self._find(_Relation.SUPERPROPERTIES, property, direct, control)

    def subproperties(
        self, property: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The properties strictly below one, with the bottom one. With `direct`, the nearest."""
        return self._find(_Relation.SUBPROPERTIES, property, direct, control)

    def equivalent_properties(self, property: str, *, control: Control | None = None) -> Names:
        """The properties that are equivalent to one, itself included."""
        return self._find(_Relation.EQUIVALENT_PROPERTIES, property, False, control)

    def disjoint_properties(
        self, property: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The properties that share no pair with one. With `direct`, the highest."""
        return self._find(_Relation.DISJOINT_PROPERTIES, property, direct, control)

    def inverse_properties(self, property: str, *, control: Control | None = None) -> Names:
        """The properties that are equivalent to the inverse of an object property."""
        return self._find(_Relation.INVERSE_PROPERTIES, property, False, control)

    def domains(
        self, property: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The classes of all that has a value for a property. With `direct`, the lowest."""
        return self._find(_Relation.DOMAINS, property, direct, control)

    def ranges(
        self, property: str, *, direct: bool = False, control: Control | None = None
    ) -> Names:
        """The classes of all values of an object property. With `direct`, the lowest."""
        return self._find(_Relation.RANGES, property, direct, control)
