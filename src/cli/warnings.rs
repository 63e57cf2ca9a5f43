//! What a user must know in order not to be misled by an answer.

use crate::cli::args::Logic;
use crate::cli::failure::Result;
use crate::cli::render::names;
use crate::cli::render::page::counted;
use crate::cli::session::Session;
use crate::{Answer, Cause, Class, Concept, Doubt, OpenClass};

/// Whether the cause is a spent budget.
fn wants_effort(doubt: Doubt) -> bool {
    matches!(doubt.cause(), Cause::Cases | Cause::Growth)
}

impl Session {
    /// The cause of a doubt, with the axiom to blame, and with advice if effort can help.
    pub fn describe(&self, doubt: Doubt) -> String {
        let axiom = doubt.axiom().map(|axiom| {
            let place = self.ontology.place(axiom).map(|place| format!(" ({place})"));
            format!(": {}{}", names::expression(self.ontology, axiom), place.unwrap_or_default())
        });
        let can_help = wants_effort(doubt) && self.has_budget;
        let advice =
            if can_help { "; a greater --effort, or --effort max, may prove more" } else { "" };
        format!("{}{}{advice}", doubt.cause(), axiom.unwrap_or_default())
    }

    /// The open classes, which it counts and warns of.
    pub fn open_classes(&self) -> Result<Vec<OpenClass>> {
        let open = self.reasoner.open_classes(&self.control)?;
        self.run.count("open_classes", open.len());
        if open.is_empty() {
            return Ok(open);
        }
        self.run.mark_incomplete();
        if self.logic == Logic::Owl {
            let mut doubts = Vec::from_iter(open.iter().map(OpenClass::doubt));
            doubts.sort_unstable();
            let causes = doubts.chunk_by(|one, other| one.cause() == other.cause());
            let causes = causes.map(|same| match same.len() {
                count if count == open.len() => self.describe(same[0]),
                count => format!("for {count}, {}", self.describe(same[0])),
            });
            let (count, all) = (open.len(), self.ontology.classes().count() + 1);
            let verb = if count == 1 { "is" } else { "are" };
            self.run.warn(&format!(
                "{count} of {all} classes {verb} open, so superclasses may be missing \
                 (`fl0 check --list-open` lists them); {}",
                Vec::from_iter(causes).join("; ")
            ));
        }
        Ok(open)
    }

    pub fn warn_inconsistent(&self) {
        self.run.warn(
            "the ontology is inconsistent, so everything follows from it; \
             `fl0 explain FILE --unsatisfiable` tells why",
        );
    }

    /// Warns of the unsatisfiable classes of the hierarchy, with what that means for the result.
    pub fn warn_unsatisfiable(&self, effect: &str) -> Result<()> {
        let taxonomy = self.reasoner.classify(&self.control)?;
        let mut empty = self.spelling().sorted(taxonomy.classes(taxonomy.bottom()));
        empty.retain(|&class| class != Class::NOTHING.into());
        if !taxonomy.is_consistent() {
            self.warn_inconsistent();
        } else if !empty.is_empty() {
            self.run.warn(&format!(
                "{} unsatisfiable: {}{effect}; `fl0 explain FILE --unsatisfiable` tells why",
                counted(empty.len(), ["class is", "classes are"]),
                self.spelling().examples(&empty)
            ));
        }
        Ok(())
    }

    /// Warns if the ontology is inconsistent or one of `subjects`, each after its name as an
    /// argument, is unsatisfiable: then whatever is asked of it holds. Tells whether it warned.
    pub fn warn_void(&self, subjects: &[(&str, Concept)]) -> bool {
        let mut concepts = Vec::from_iter(subjects.iter().map(|subject| subject.1));
        concepts.retain(|&concept| concept != Concept::NOTHING);
        concepts.push(Concept::THING);
        concepts.sort_unstable();
        concepts.dedup();
        let tests = Vec::from_iter(concepts.iter().map(|&concept| (concept, Concept::NOTHING)));
        let Some(answers) = self.run.aside(|control| self.reasoner.subsumes_each(&tests, control))
        else {
            return false;
        };
        let empty = concepts.iter().zip(answers).filter(|one| one.1 == Answer::Yes);
        let empty = Vec::from_iter(empty.map(|one| *one.0));
        match subjects.iter().find(|subject| empty.contains(&subject.1)) {
            _ if empty.contains(&Concept::THING) => self.warn_inconsistent(),
            Some((name, _)) => self.run.warn(&format!(
                "{name} is unsatisfiable, and so below any class: {}",
                self.spelling().examples(&empty)
            )),
            None => return false,
        }
        true
    }

    /// Warns that a list is not proved complete. The cause is that of an open class, or else that of
    /// the first unknown one of the `questions` that the list answers.
    pub fn warn_open(&self, list: &str, questions: impl FnOnce() -> Vec<(Concept, Concept)>) {
        let Self { reasoner, run, .. } = self;
        run.mark_incomplete();
        let find = |control: &_| {
            let open =
                if reasoner.is_classified() { reasoner.open_classes(control)? } else { Vec::new() };
            if let Some(doubt) = open.iter().map(OpenClass::doubt).min() {
                return Ok(Some(doubt));
            }
            let mut pairs = questions();
            pairs.push((Concept::THING, Concept::NOTHING));
            let answers = reasoner.subsumes_each(&pairs, control)?;
            let unknown = answers.iter().rposition(|&answer| answer == Answer::Unknown);
            unknown
                .map_or(Ok(None), |place| reasoner.doubt(pairs[place].0, pairs[place].1, control))
        };
        let cause = run.aside(find).flatten().map(|doubt| format!("; {}", self.describe(doubt)));
        // Each question alone was decided, or there was no time to ask.
        let advice = if self.has_budget { "; a greater --effort may prove more" } else { "" };
        let cause = cause.unwrap_or(advice.into());
        run.warn(&format!("{list} are not proved complete, so some may be missing{cause}"));
    }

    /// Warns that a subsumption is unknown, and tells why.
    pub fn warn_unknown(&self, sub: Concept, sup: Concept) -> Result<()> {
        self.run.mark_incomplete();
        if self.logic == Logic::Owl
            && let Some(doubt) = self.reasoner.doubt(sub, sup, &self.control)?
        {
            self.run.warn(&format!("an answer is unknown; {}", self.describe(doubt)));
        }
        Ok(())
    }

    pub fn summarize_skipped(&self) {
        let skipped = self.ontology.skipped();
        if skipped.is_empty() {
            return;
        }
        let total = counted(skipped.len(), ["axiom that is", "axioms that are"]);
        let kinds = self.by_kind(&skipped);
        let kinds: Vec<_> = kinds.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        let kinds = kinds.join(", ");
        self.run.warn(&format!("skipped {total} wholly or partly outside FL⊥: {kinds}"));
    }
}
