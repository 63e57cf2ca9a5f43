//! Questions about any concepts of OWL 2.

use std::ops::Deref;
use std::sync::Mutex;

use crate::control::Monitor;
use crate::engine::{Findings, Inquiry, Program, Query};
use crate::reasoner::lock;
use crate::tbox::{Name, Normalizer, Shape};
use crate::{Class, Doubt, Kind, Reasoner, Result, Term};

/// Whether an inclusion holds, or why that is not known.
pub(crate) type Verdict = std::result::Result<bool, Doubt>;

/// A program that has names for a question's concepts.
pub(crate) enum Named<'a> {
    Shared(&'a Program),
    /// A copy, and where it goes afterwards if the next question can go on with it.
    Own(Option<Box<Program>>, Option<&'a Mutex<Option<Box<Program>>>>),
}

impl Deref for Named<'_> {
    type Target = Program;

    fn deref(&self) -> &Program {
        match self {
            Self::Shared(program) => program,
            Self::Own(program, _) => program.as_ref().expect("it is there until the drop"),
        }
    }
}

impl Drop for Named<'_> {
    fn drop(&mut self) {
        if let Self::Own(program, Some(spare)) = self {
            *lock(spare) = program.take().filter(|program| !program.is_worn());
        }
    }
}

impl Reasoner {
    /// `program` with a right name for each of `assumed` and a left name for each of `tested`.
    pub(crate) fn name_all<'a>(
        &'a self,
        program: &'a Program,
        [assumed, tested]: [&[Term]; 2],
        monitor: &Monitor<'_>,
    ) -> Result<(Named<'a>, [Vec<Name>; 2])> {
        let names = &program.names;
        let is_horn = |term| self.ontology.entry(term).shape.has(Shape::HORN);
        let right = assumed.iter().map(|&term| names.right_name(term));
        let left = tested.iter().map(|&term| names.left_name(term).filter(|_| is_horn(term)));
        if let (Some(right), Some(left)) = (right.collect(), left.collect()) {
            return Ok((Named::Shared(program), [right, left]));
        }
        // Horn concepts over the ontology's own names add rules that no other question notices,
        // unless they cast doubt.
        let is_mentioned = |name: Term| name == Class::THING.0 || self.ontology.mentions(name);
        let is_inert = |&term: &Term| {
            is_horn(term) && self.ontology.names_in(term).into_iter().all(is_mentioned)
        };
        let is_own = self.owl_program.get().is_some_and(|own| std::ptr::eq(own, program));
        let is_new = |term: &&Term| term.as_class().is_none() || names.left_name(**term).is_none();
        let spare = (is_own && assumed.iter().chain(tested).filter(is_new).all(is_inert))
            .then_some(&self.spare_program);
        let mut program =
            spare.and_then(|spare| lock(spare).take()).unwrap_or_else(|| Box::new(program.clone()));
        let sides = |names: &mut Normalizer, _: &mut _| {
            [(assumed, false), (tested, true)].map(|(terms, is_left)| {
                terms.iter().map(|&term| names.side(&self.ontology, term, is_left)).collect()
            })
        };
        let sides = program.extend(&self.ontology, monitor, sides)?;
        let spare =
            spare.filter(|_| program.names.meanings.doubts.len() == names.meanings.doubts.len());
        Ok((Named::Own(Some(program), spare), sides))
    }

    pub(crate) fn inquire(
        &self,
        program: &Program,
        subjects: &[Name],
        is_wanted: &dyn Fn(usize, Name) -> bool,
        monitor: &Monitor<'_>,
    ) -> Result<Findings> {
        self.inquire_by(&Query::new(program, self.options.settings), subjects, is_wanted, monitor)
    }

    pub(crate) fn inquire_by(
        &self,
        query: &Query<'_>,
        subjects: &[Name],
        is_wanted: &dyn Fn(usize, Name) -> bool,
        monitor: &Monitor<'_>,
    ) -> Result<Findings> {
        let program = query.program;
        let threads =
            self.options.threads_for(subjects.len() + program.names.meanings.individuals.len());
        // A copy of the program can have further axioms or individuals.
        let own = self.owl_program.get().filter(|&own| std::ptr::eq(own, program));
        let is_consistent = self.is_consistent.get().is_some()
            && program.asserts_as_much_as(self.owl_program.get());
        let findings = Findings::find(
            query,
            Inquiry { subjects, is_wanted, threads, is_consistent },
            monitor,
        )?;
        if own.is_some() && findings.is_consistent {
            self.is_consistent.get_or_init(|| ());
        }
        self.count(findings.work);
        Ok(findings)
    }

    /// Whether each inclusion follows from a program for OWL 2.
    pub(crate) fn decide(
        &self,
        program: &Program,
        pairs: &[(Term, Term)],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Verdict>> {
        let ontology = &self.ontology;
        // On the left, a superclass that the rules cannot recognise would make many nodes choose.
        let pose = |&(sub, sup): &(Term, Term)| match ontology.entry(sup).shape.has(Shape::HORN) {
            true => (sub, sup),
            false => {
                let outside = ontology.compound(Kind::ObjectComplementOf, &[sup]);
                (ontology.compound(Kind::ObjectIntersectionOf, &[sub, outside]), Class::NOTHING.0)
            }
        };
        let (subs, sups): (Vec<_>, Vec<_>) = pairs.iter().map(pose).unzip();
        let (program, [subs, sups]) = self.name_all(program, [&subs, &sups], monitor)?;
        let Findings { forest, trees, open, .. } =
            self.inquire(&program, &subs, &|place, name| name == sups[place], monitor)?;
        let verdict = |place: usize| {
            let holds =
                forest.is_empty(trees[place]) || forest.has(trees[place].root(), sups[place]);
            open.get(&place).filter(|_| !holds).map_or(Ok(holds), |open| Err(open.doubt))
        };
        Ok((0..pairs.len()).map(verdict).collect())
    }

    /// The classes that are found above a concept, or just ⊥, and why there might be more.
    pub(crate) fn classes_above(
        &self,
        concept: Term,
        monitor: &Monitor<'_>,
    ) -> Result<(Vec<Class>, Option<Doubt>)> {
        let (program, [subjects, _]) =
            self.name_all(self.owl_program(monitor)?, [&[concept], &[]], monitor)?;
        let is_class = |_, name| program.class_of(name).is_some();
        let Findings { forest, trees, open, .. } =
            self.inquire(&program, &subjects, &is_class, monitor)?;
        if forest.is_empty(trees[0]) {
            return Ok((vec![Class::NOTHING], None));
        }
        let names = forest.root_sets().filter(|(_, roots)| roots.contains(trees[0]));
        let classes = names.filter_map(|(name, _)| program.class_of(name)).collect();
        Ok((classes, open.get(&0).map(|open| open.doubt)))
    }
}
