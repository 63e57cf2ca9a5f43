//! `explain`.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::refutation::{Refutation, failing_part};
use super::{Job, word};
use crate::cli::args::{Explain, ExplainFormat, Logic};
use crate::cli::failure::Result;
use crate::cli::output::Out;
use crate::cli::render::model::Graph;
use crate::cli::render::page::{Page, counted};
use crate::cli::render::spelling::Spelling;
use crate::cli::render::{self, model_json, names};
use crate::cli::session::{Session, needs_more_than_fl};
use crate::owl::write_axioms;
use crate::{
    Answer, Axiom, Concept, CounterExample, Doubt, Justification, Ontology, Role, Step, Term,
};

struct Explanation<'a> {
    ontology: &'a Ontology,
    spelling: Spelling,
    sub: Concept,
    sup: Concept,
    answer: Answer,
    justifications: Vec<Justification>,
    /// After a no: what the superclass asks for and the subclass is not below.
    lacking: Option<Concept>,
    /// A counter-model of the axioms in FL⊥, and one of all axioms.
    counter: Option<(CounterExample, Graph)>,
    example: Option<Refutation>,
    doubt: Option<(Doubt, String)>,
}

pub fn explain(args: &Explain, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, ontology, run, .. } = &session;
    let side =
        |name, text: &Option<String>| session.concept(name, text.as_deref().unwrap_or_default());
    let (sub, sup) = (side("SUB", &args.sub)?, side("SUPER", &args.sup)?);
    let answer = reasoner.subsumes(sub, sup, control)?;
    let is_beyond = session.is_beyond_fl(&[sub]);
    let mut explanation = Explanation {
        ontology,
        spelling: session.spelling(),
        lacking: None,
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
        if sup != Concept::NOTHING {
            session.warn_void(&[("SUB", sub)]);
        }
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
        if answer == Answer::No {
            let part = match (&explanation.example, &explanation.counter) {
                (None, Some((counter, _))) if !counter.path().is_empty() => {
                    let path = counter.path().iter().rev();
                    Some(path.fold(counter.class().into(), |end, &role| ontology.all(role, end)))
                }
                // Only a definition leads into SUPER: to be below its superclasses does not help.
                _ => failing_part(reasoner, sub, sup, &[crate::Kind::EquivalentClasses], control)?,
            };
            explanation.lacking = part.or(Some(sup));
        }
        if let Some(why) = lacks_model.filter(|_| explanation.example.is_none()) {
            run.warn(&format!("no counter-model is shown: {why}"));
        }
    }
    let format = target.format(args.format).unwrap_or(ExplainFormat::Text);
    if format == ExplainFormat::Ofn && answer != Answer::Yes {
        run.warn(&format!("the answer is {}, so there is no justification", word(answer)));
    }
    run.write(&target, |out| match format {
        ExplainFormat::Text => explanation.page(&mut Page::new(out, false)),
        ExplainFormat::Md => explanation.page(&mut Page::new(out, true)),
        ExplainFormat::Json => explanation.json(out),
        ExplainFormat::Ofn => explanation.functional(out),
    })
}

impl Explanation<'_> {
    fn page(&self, page: &mut Page<'_>) -> io::Result<()> {
        let [sub, sup] = [self.sub, self.sup].map(|side| names::expression(self.ontology, side));
        let verdict = match self.answer {
            Answer::Yes => format!("{sub} is subsumed by {sup}"),
            Answer::No => format!("{sub} is not subsumed by {sup}"),
            Answer::Unknown => {
                format!("it is neither proved nor refuted that {sub} is subsumed by {sup}")
            }
        };
        page.paragraph(&format!("{}: {verdict}", word(self.answer)))?;
        if let Some(part) = self.lacking {
            let axiom = self.ontology.subclass_of(self.sub, part);
            page.sentence(&format!("What is lacking: {}", self.spelling.phrase(axiom)))?;
        }
        for (justification, number) in self.justifications.iter().zip(1..) {
            self.justification(justification, number, page)?;
        }
        if let Some((_, doubt)) = &self.doubt {
            page.paragraph(&format!("The reason is that {doubt}"))?;
        }
        match (&self.example, &self.counter) {
            (Some(example), _) => {
                let part = example.failing.as_ref().unwrap_or(&sup);
                page.paragraph(&format!("In this model #0 is in {sub}, but not in {part}."))?;
                page.figure(|out| example.graph.text(out))
            }
            (None, Some((counter, graph))) => self.counter_model(counter, graph, page),
            (None, None) => Ok(()),
        }
    }

    fn justification(
        &self,
        why: &Justification,
        number: usize,
        page: &mut Page<'_>,
    ) -> io::Result<()> {
        let size = match why.axioms().len() {
            0 => "no axiom is needed".into(),
            count => counted(count, ["axiom", "axioms"]),
        };
        page.heading(&format!("Justification {number} ({size})"))?;
        self.spelling.outline(why, page)?;
        let numbers: FxHashMap<Axiom, usize> =
            why.outline().iter().map(|line| line.1).zip(1..).collect();
        if !why.steps().is_empty() {
            page.heading("Steps")?;
        }
        for (step, number) in why.steps().iter().zip(1_usize..) {
            let used = step.axiom().and_then(|axiom| numbers.get(&axiom));
            let source = used.map(|number| format!(" [{number}]")).unwrap_or_default();
            page.item(0, &format!("{number}. {}{source}", step.text()))?;
        }
        Ok(())
    }

    fn counter_model(
        &self,
        example: &CounterExample,
        graph: &Graph,
        page: &mut Page<'_>,
    ) -> io::Result<()> {
        let name = |term| names::expression::<Term>(self.ontology, term);
        let roles: Vec<_> = example.path().iter().map(|&role| name(role.into())).collect();
        let place = match roles[..] {
            [] => String::new(),
            _ => format!(" the node at the role path {} is", roles.join(" → ")),
        };
        let scope = if self.ontology.skipped().is_empty() { "" } else { " of the axioms in FL⊥" };
        let (sub, missing) = (name(self.sub.into()), name(example.class().into()));
        page.paragraph(&format!(
            "In this counter-model{scope} the root is in {sub}, but{place} not in {missing}."
        ))?;
        page.figure(|out| graph.text(out))?;
        let model = example.model();
        match example.path().iter().try_fold(0, |node, &role| model.child(node, role)) {
            Some(0) if example.path().is_empty() => Ok(()),
            Some(node) if node < graph.drawn.len() => {
                page.paragraph(&format!("The path ends at #{node}."))
            }
            Some(_) => page.paragraph(
                "The path leaves the nodes shown. Beyond them, only the ranges of roles and what \
                 holds everywhere put a node in a class.",
            ),
            None => page.paragraph("The path leaves the nodes shown; --max-nodes shows more."),
        }
    }

    fn json(&self, out: &mut Out) -> io::Result<()> {
        let ontology = self.ontology;
        let functional = |term: Term| self.spelling.functional(term);
        let path = |roles: &[Role]| Vec::from_iter(roles.iter().map(|&role| ontology.name(role)));
        let mut justifications = Vec::new();
        for why in &self.justifications {
            let axioms = why.axioms().iter().map(|&axiom| functional(axiom.into()));
            let place = |used: Axiom| why.axioms().iter().position(|&axiom| axiom == used);
            let step = |step: &Step| {
                let axiom = step.axiom().and_then(place);
                let binding = |&(variable, individual): &(Term, Term)| {
                    (ontology.name(variable), ontology.name(individual))
                };
                let bindings: Value = step.bindings().iter().map(binding).collect();
                json!({ "text": step.text(), "axiom": axiom, "path": path(step.path()), "bindings": bindings })
            };
            justifications.push(json!({
                "axioms": axioms.collect::<io::Result<Value>>()?,
                "outline": self.spelling.outline_json(why)?,
                "steps": why.steps().iter().map(step).collect::<Value>(),
            }));
        }
        let counter_example = self.counter.as_ref().map(|(example, _)| {
            json!({
                "satisfies_all_axioms": !needs_more_than_fl(ontology, &[self.sub]),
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
            "lacking": self.lacking.map(|part| functional(part.into())).transpose()?,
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
                writeln!(out, "{}", self.spelling.functional(axiom)?)?;
            }
        }
        writeln!(out, ")")
    }
}
