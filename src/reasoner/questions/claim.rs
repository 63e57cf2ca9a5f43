//! The one place where a question is brought into FL⊥.

use std::borrow::Cow;

use crate::control::Monitor;
use crate::engine::Program;
use crate::tbox::{Shape, Translator};
use crate::{Axiom, Concept, Kind, Ontology, Reasoner, Result, Term};

/// A subsumption as inclusions in FL⊥, which together imply it.
pub(crate) struct Claim {
    pub sub: Concept,
    pub sup: Concept,
    pub inclusions: Vec<(Term, Term)>,
    /// The axioms that define the stand-ins of `inclusions`.
    pub background: Vec<Axiom>,
}

impl Claim {
    /// The claim taken apart, if FL⊥ can say it without a stand-in.
    pub fn new(ontology: &Ontology, sub: Concept, sup: Concept) -> Result<Self> {
        let mut translator = Translator::new(ontology);
        let is_exact =
            translator.inclusion(ontology.to_concept(sub.0)?, ontology.to_concept(sup.0)?);
        if !is_exact || translator.has_stand_ins {
            return Ok(Self::whole(ontology, sub, sup));
        }
        let inclusions = translator.gcis.iter().map(|gci| (gci.left(ontology).0, gci.sup));
        Ok(Self { sub, sup, inclusions: inclusions.collect(), background: Vec::new() })
    }

    /// The claim as one inclusion, with a stand-in for each side that is outside FL⊥.
    pub fn whole(ontology: &Ontology, sub: Concept, sup: Concept) -> Self {
        let mut background = Vec::new();
        let sides = [(sub, true), (sup, false)].map(|(Concept(term), assumed)| {
            if ontology.entry(term).shape.has(Shape::FL) {
                return term;
            }
            let name = ontology.compound(Kind::StandIn, &[term]);
            let sides = if assumed { [name, term] } else { [term, name] };
            background.push(Axiom(ontology.compound(Kind::SubClassOf, &sides)));
            name
        });
        Self { sub, sup, inclusions: vec![sides.into()], background }
    }

    /// Whether nothing was lost, so that the subsumption also implies the inclusions.
    pub fn is_exact(&self, ontology: &Ontology) -> bool {
        self.background.iter().all(|&axiom| ontology.is_supported(axiom))
    }
}

/// A [whole](Claim::whole) claim, with the program that defines its stand-ins.
pub(crate) struct Posed<'a> {
    pub program: Cow<'a, Program>,
    pub sub: Term,
    pub sup: Term,
}

impl Reasoner {
    pub(crate) fn pose(
        &self,
        sub: Concept,
        sup: Concept,
        monitor: &Monitor<'_>,
    ) -> Result<Posed<'_>> {
        let Claim { inclusions, background, .. } = Claim::whole(&self.ontology, sub, sup);
        let (sub, sup) = inclusions[0];
        Ok(Posed { program: self.program_with(&background, monitor)?, sub, sup })
    }

    /// The program, or a copy of it with further axioms.
    pub(crate) fn program_with(
        &self,
        axioms: &[Axiom],
        monitor: &Monitor<'_>,
    ) -> Result<Cow<'_, Program>> {
        let mut program = Cow::Borrowed(self.program(monitor)?);
        axioms.iter().for_each(|&axiom| program.to_mut().edit(&self.ontology, axiom, true));
        Ok(program)
    }
}
