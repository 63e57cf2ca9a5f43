//! Whether axioms follow. Each kind is reduced to inclusions, and those are tested together.

mod anonymous;
mod disjoint;
mod keys;
mod plan;

use plan::Plan;

use super::questions::inquiry::Verdict;
use crate::control::Monitor;
use crate::engine::Program;
use crate::{Answer, Axiom, Cause, Class, Concept, Control, Doubt, Kind};
use crate::{Reasoner, Result, Term};

/// Whether both hold.
fn and(one: Verdict, other: Verdict) -> Verdict {
    if one == Ok(true) || other == Ok(false) { other } else { one }
}

impl Reasoner {
    /// Whether `axiom` follows. A declaration always does. A SWRL rule is unknown, unless the
    /// ontology contains it or is inconsistent.
    pub fn entails(&self, axiom: Axiom, control: &Control) -> Result<Answer> {
        Ok(self.entails_all(&[axiom], control)?.0)
    }

    /// Whether all of `axioms` follow, and why if that is unknown. The tests share their work.
    ///
    /// An anonymous individual stands for some element, the same in all of them. That is decided
    /// where the assertions between anonymous individuals form trees, as OWL 2 DL demands.
    pub fn entails_all(
        &self,
        axioms: &[Axiom],
        control: &Control,
    ) -> Result<(Answer, Option<Doubt>)> {
        let verdict = self.entailment(axioms, &Self::begin(control)?)?;
        Ok((Answer::of(verdict), verdict.err()))
    }

    fn entailment(&self, axioms: &[Axiom], monitor: &Monitor<'_>) -> Result<Verdict> {
        let ontology = &self.ontology;
        axioms.iter().try_for_each(|axiom| ontology.to_axiom(axiom.0).map(|_| ()))?;
        let known: Option<Vec<bool>> =
            axioms.iter().map(|&it| self.look_up_assertion(it)).collect();
        if let Some(known) = known {
            return Ok(Ok(!known.contains(&false)));
        } else if let Some(part) = self.part_for(axioms, monitor)? {
            let copies: Vec<_> =
                axioms.iter().map(|it| Axiom(part.import(ontology, it.0))).collect();
            // A doubt would name an axiom of the part.
            if let Ok(holds) = part.reasoner.entailment(&copies, monitor)? {
                return Ok(Ok(holds));
            }
        }
        let (existential, ground) = anonymous::partition(ontology, axioms);
        let verdict = self.follow(&ground, monitor)?;
        if existential.is_empty() || verdict == Ok(false) {
            return Ok(verdict);
        }
        Ok(and(verdict, self.have_instances(&existential, monitor)?))
    }

    /// Whether all of `axioms` follow, with each anonymous individual read as a name.
    fn follow(&self, axioms: &[Axiom], monitor: &Monitor<'_>) -> Result<Verdict> {
        let mut plan = Plan::new(&self.ontology);
        for &axiom in axioms.iter().filter(|&&axiom| !self.ontology.contains(axiom)) {
            monitor.limits.check()?;
            plan.add(axiom);
        }
        let Plan { about_classes, about_others, probes, rest, .. } = plan;
        let mut verdict = Ok(true);
        let mut goes_on = |next: Verdict| {
            verdict = and(verdict, next);
            verdict != Ok(false)
        };
        let mut is_open = goes_on(self.pass(about_classes, None, monitor)?);
        if is_open && !about_others.is_empty() {
            let program = self.program_and(&probes.axioms, monitor)?;
            is_open = goes_on(self.pass(about_others, Some(&program), monitor)?);
        }
        for axiom in rest {
            is_open = is_open && goes_on(self.follows_alone(axiom, monitor)?);
        }
        Ok(verdict)
    }

    fn follows_alone(&self, axiom: Axiom, monitor: &Monitor<'_>) -> Result<Verdict> {
        let cause = match self.ontology.kind(axiom) {
            Kind::HasKey => return self.has_key(axiom, monitor),
            Kind::DLSafeRule => Cause::Rule,
            _ => Cause::Unread,
        };
        let is_void = self.all_hold(&[(Class::THING.0, Class::NOTHING.0)], None, monitor)?;
        Ok(if is_void == Ok(true) { is_void } else { Err(Doubt::new(cause, axiom)) })
    }

    /// Whether the ontology has no model in which `axioms` hold too.
    fn excludes(&self, axioms: &[Axiom], monitor: &Monitor<'_>) -> Result<Verdict> {
        let program = self.program_and(axioms, monitor)?;
        self.all_hold(&[(Class::THING.0, Class::NOTHING.0)], Some(&program), monitor)
    }

    /// Whether all inclusions follow from `program`. Without one they must be between concepts of
    /// OWL 2, and the rules for FL⊥ and the classification have their say too.
    fn all_hold(
        &self,
        pairs: &[(Term, Term)],
        program: Option<&Program>,
        monitor: &Monitor<'_>,
    ) -> Result<Verdict> {
        if let Some(program) = program {
            return Ok(self.judge(program, pairs, monitor)?.into_iter().fold(Ok(true), and));
        }
        let pairs: Vec<_> = pairs.iter().map(|&(sub, sup)| (Concept(sub), Concept(sup))).collect();
        Ok(self.verdict_of_each(&pairs, monitor)?.into_iter().fold(Ok(true), and))
    }
}
