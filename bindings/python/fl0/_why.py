"""Justifications and models."""

import warnings
from typing import Literal, get_args

from . import _native
from ._errors import IncompleteWarning, InvalidError
from ._results import Answer, Place, place_from

_Picture = Literal["text", "json", "dot", "svg"]


class Justification:
    """Axioms from which a consequence follows, none of them needless. It prints as a proof."""

    axioms: list[str]
    """In functional syntax, as `Reasoner.remove` takes them."""
    places: list[Place | None]
    """Where each axiom was read, or `None` for one that was added."""
    steps: list[str]
    """Sentences for people. Their wording can change between releases."""

    def __init__(
        self,
        axioms: list[str],
        readable: list[str],
        places: list[tuple[str, int | None] | None],
        steps: list[str],
        outline: list[tuple[int, int]],
    ) -> None:
        self.axioms = axioms
        self._readable = readable
        self.places = [place_from(place) for place in places]
        self.steps = steps
        self._outline = outline

    def __repr__(self) -> str:
        notes = [f"  ({place})" if place else "" for place in self.places]
        axioms = [
            f"{'  ' * (depth + 1)}{self._readable[at]}{notes[at]}" for depth, at in self._outline
        ]
        steps = [f"  {number}. {step}" for number, step in enumerate(self.steps, 1)]
        return "\n".join(["Axioms", *axioms, "Steps", *steps])


class Model:
    """A graph of things and their classes. It prints as a tree, and a notebook draws it."""

    def __init__(self, model: "_native.Model") -> None:
        if model.caveat:
            warnings.warn(model.caveat, IncompleteWarning, stacklevel=3)
        self._model: _native.Model | dict[str, str] = model

    def render(self, format: _Picture = "text") -> str:
        """The model as `fl0 model` writes it."""
        if not isinstance(self._model, dict):
            return _native.draw(self._model, format)
        if format.lower() not in self._model:
            raise InvalidError(
                f"there is no format {format!r}; choose from {', '.join(self._model)}"
            )
        return self._model[format.lower()]

    def __getstate__(self) -> dict[str, object]:
        return {"_model": {format: self.render(format) for format in get_args(_Picture)}}

    def __repr__(self) -> str:
        return self.render().rstrip()

    def _repr_svg_(self) -> str:
        return self.render("svg")


class CounterExample:
    """A model whose root is in the subclass and not in the superclass. A notebook draws it."""

    answer: Answer
    """`NO`, or `UNKNOWN` if the model may break an axiom and so proves nothing."""
    path: list[str]
    """The properties that lead from the root to where the superclass fails."""
    missing: str
    """The class that the superclass asks for there.

    Beyond FL⊥ the path is empty and this is the superclass: an IRI, or else in functional syntax.
    """
    model: Model

    def __init__(
        self, answer: Answer, path: list[str], missing: str, readable: str, model: Model
    ) -> None:
        self.answer = answer
        self.path = path
        self.missing = missing
        self._readable = readable
        self.model = model

    def _verdict(self) -> str:
        place = " → ".join(["the root", *(f"<{role}>" for role in self.path)])
        return f"{self.answer}: {place} is not in {self._readable}"

    def __repr__(self) -> str:
        return f"{self._verdict()}\n{self.model}"

    def _repr_html_(self) -> str:
        from html import escape

        return f"<p>{escape(self._verdict())}</p>{self.model.render('svg')}"
