//! `explain`.

use std::io::{self, Write};

use crate::owl::{to_functional, write_axioms};
use crate::{Answer, Axiom, Concept, CounterExample, Doubt, Justification, Ontology, Role, Step};
use serde_json::{Value, json};

use super::refutation::Refutation;
use super::{Job, word};
use crate::cli::args::{Explain, ExplainFormat, Logic};
use crate::cli::failure::Result;
use crate::cli::output::Out;
use crate::cli::render::escape::Plain;
use crate::cli::render::model::Graph;
use crate::cli::render::{self, model_json, names};
use crate::cli::session::Session;

struct Explanation<'a> {
    ontology: &'a Ontology,
    sub: Concept,
    sup: Concept,
    answer: Answer,
    justifications: Vec<Justification>,
    /// A counter-model of the axioms in FL⊥, and one of all axioms.
    counter: Option<(CounterExample, Graph)>,
    example: Option<Refutation>,
    doubt: Option<(Doubt, String)>,
}

pub fn explain(args: &Explain, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, ontology, run, .. } = &session;
    let (sub, sup) = (session.concept("SUB", &args.sub)?, session.concept("SUPER", &args.sup)?);
    let answer = reasoner.subsumes(sub, sup, control)?;
    let is_beyond = session.is_beyond_fl(&[sub]);
    let mut explanation = Explanation {
        ontology,
        sub,
        sup,
        answer,
        justifications: Vec::new(),
        counter: None,
        example: None,
        doubt: None,
    };
    if answer == Answer::Yes {
        explanation.justifications = reasoner.explain(sub, sup, args.limit, control)?;
    } else {
        let mut lacks_model = None;
        match reasoner.counter_example(sub, sup, args.max_nodes, control) {
            // No single missing class refutes a superclass outside FL⊥.
            Err(crate::Error::Invalid(why)) => lacks_model = Some(why),
            counter => {
                let draw = |counter: CounterExample| {
                    Graph::of_model(reasoner, counter.model(), control)
                        .map(|graph| (counter, graph))
                };
                explanation.counter = counter?.map(draw).transpose()?;
            }
        }
        if answer == Answer::Unknown {
            run.mark_incomplete();
            explanation.doubt =
                reasoner.doubt(sub, sup, control)?.map(|doubt| (doubt, session.describe(doubt)));
        } else if session.logic == Logic::Owl && (is_beyond || lacks_model.is_some()) {
            explanation.example = Refutation::find(reasoner, sub, sup, args.max_nodes, control)?;
        }
        if let Some(why) = lacks_model.filter(|_| explanation.example.is_none()) {
            run.warn(&format!("no counter-model is shown: {why}"));
        }
    }
    let write = match target.format(args.format) {
        Some(ExplainFormat::Text) | None => Explanation::text,
        Some(ExplainFormat::Json) => Explanation::json,
        Some(ExplainFormat::Ofn) => {
            if answer != Answer::Yes {
                run.warn(&format!("the answer is {}, so there is no justification", word(answer)));
            }
            Explanation::functional
        }
    };
    run.write(&target, |out| write(&explanation, out))
}

impl Explanation<'_> {
    fn text(&self, out: &mut Out) -> io::Result<()> {
        let [sub, sup] = [self.sub, self.sup].map(|side| names::expression(self.ontology, side));
        let verdict = match self.answer {
            Answer::Yes => format!("{sub} is subsumed by {sup}"),
            Answer::No => format!("{sub} is not subsumed by {sup}"),
            Answer::Unknown => {
                format!("it is neither proved nor refuted that {sub} is subsumed by {sup}")
            }
        };
        writeln!(out, "{}: {verdict}", word(self.answer))?;
        for (justification, number) in self.justifications.iter().zip(1..) {
            self.justification_text(justification, number, out)?;
        }
        if let Some((_, doubt)) = &self.doubt {
            writeln!(out, "\nThe reason is that {doubt}")?;
        }
        match (&self.example, &self.counter) {
            (Some(example), _) => example.text(out),
            (None, Some((counter, graph))) => self.counter_text(counter, graph, out),
            (None, None) => Ok(()),
        }
    }

    fn justification_text(
        &self,
        why: &Justification,
        number: usize,
        out: &mut Out,
    ) -> io::Result<()> {
        let axioms = why.axioms();
        let size = match axioms.len() {
            0 => "no axiom is needed".into(),
            1 => "1 axiom".into(),
            count => format!("{count} axioms"),
        };
        writeln!(out, "\nJustification {number} ({size})")?;
        let mut numbers = std::collections::HashMap::new();
        for (&axiom, number) in axioms.iter().zip(1_usize..) {
            writeln!(out, "  [{number}] {}", names::expression(self.ontology, axiom))?;
            numbers.insert(axiom, number);
        }
        if !why.steps().is_empty() {
            writeln!(out, "\nSteps")?;
        }
        for (step, number) in why.steps().iter().zip(1_usize..) {
            let used = step.axiom().and_then(|axiom| numbers.get(&axiom));
            let source = used.map(|number| format!(" [{number}]")).unwrap_or_default();
            writeln!(out, "  {number}. {}{source}", Plain(step.text()))?;
        }
        Ok(())
    }

    fn counter_text(
        &self,
        example: &CounterExample,
        graph: &Graph,
        out: &mut Out,
    ) -> io::Result<()> {
        let name = |term| names::expression::<crate::Term>(self.ontology, term);
        let roles: Vec<_> = example.path().iter().map(|&role| name(role.into())).collect();
        let place = match roles[..] {
            [] => String::new(),
            _ => format!("\nthe node at the role path {} is", roles.join(" → ")),
        };
        let scope = if self.ontology.skipped().is_empty() { "" } else { " of the axioms in FL⊥" };
        let (sub, missing) = (name(self.sub.into()), name(example.class().into()));
        write!(out, "\nIn this counter-model{scope} the root is in {sub}, but")?;
        writeln!(out, "{place} not in {missing}.\n")?;
        let model = example.model();
        graph.text(out)?;
        match example.path().iter().try_fold(0, |node, &role| model.child(node, role)) {
            Some(0) if example.path().is_empty() => Ok(()),
            Some(node) if node < graph.drawn.len() => writeln!(out, "\nThe path ends at #{node}."),
            Some(_) => writeln!(
                out,
                "\nThe path leaves the nodes shown. Beyond them, only the ranges of roles and what \
                 holds everywhere put a node in a class."
            ),
            None => writeln!(out, "\nThe path leaves the nodes shown; --max-nodes shows more."),
        }
    }

    fn json(&self, out: &mut Out) -> io::Result<()> {
        let ontology = self.ontology;
        let functional =
            |term: crate::Term| to_functional(ontology, term).map_err(io::Error::other);
        let path = |roles: &[Role]| Vec::from_iter(roles.iter().map(|&role| ontology.name(role)));
        let mut justifications = Vec::new();
        for why in &self.justifications {
            let axioms = why.axioms().iter().map(|&axiom| functional(axiom.into()));
            let place = |used: Axiom| why.axioms().iter().position(|&axiom| axiom == used);
            let step = |step: &Step| {
                let axiom = step.axiom().and_then(place);
                json!({ "text": step.text(), "axiom": axiom, "path": path(step.path()) })
            };
            justifications.push(json!({
                "axioms": axioms.collect::<io::Result<Value>>()?,
                "steps": why.steps().iter().map(step).collect::<Value>(),
            }));
        }
        let counter_example = self.counter.as_ref().map(|(example, _)| {
            json!({
                "path": path(example.path()),
                "class": ontology.name(example.class()),
                "model": model_json::model(ontology, example.model()),
            })
        });
        let doubt = self.doubt.as_ref().map(|&(doubt, _)| {
            let axiom = doubt.axiom().map(|axiom| functional(axiom.into())).transpose()?;
            io::Result::Ok(json!({ "cause": doubt.cause().name(), "axiom": axiom }))
        });
        let example = self.example.as_ref().map(|one| model_json::example(ontology, &one.example));
        let all = json!({
            "sub": functional(self.sub.into())?,
            "super": functional(self.sup.into())?,
            "answer": word(self.answer),
            "justifications": justifications,
            "counter_example": counter_example,
            "example": example.transpose().map_err(io::Error::other)?,
            "doubt": doubt.transpose()?,
        });
        render::json(&all, out)
    }

    /// One document. With several justifications, a comment opens each.
    fn functional(&self, out: &mut Out) -> io::Result<()> {
        if let [only] = &self.justifications[..] {
            return write_axioms(self.ontology, only.axioms(), out);
        }
        writeln!(out, "Ontology(")?;
        for (why, number) in self.justifications.iter().zip(1_usize..) {
            writeln!(out, "# Justification {number}")?;
            for &axiom in why.axioms() {
                writeln!(
                    out,
                    "{}",
                    to_functional(self.ontology, axiom).map_err(io::Error::other)?
                )?;
            }
        }
        writeln!(out, ")")
    }
}
