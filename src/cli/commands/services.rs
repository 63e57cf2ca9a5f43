//! `realize`, `query` and `entails`, and the hierarchy of `classify --properties`.

use std::io::Write;

use crate::{Answer, Class, Found, Kind, Ontology, Reasoner, Relation, Term};

use super::{Job, word};
use crate::cli::args::{Common, Entails, Query, Realize, RealizeFormat};
use crate::cli::failure::{Failure, Result};
use crate::cli::output::Target;
use crate::cli::render::realization::{Individual, Realization};
use crate::cli::render::{names, ontology};
use crate::cli::run::Run;
use crate::cli::session::{Session, is_stdin};

pub fn realize(args: &Realize, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, .. } = &session;
    let format = target.format(args.format).unwrap_or(RealizeFormat::Pairs);
    let is_consistent = reasoner.classify(control)?.is_consistent();
    let (mut individuals, mut open) = (Vec::new(), 0);
    let mut all = Realization::new(session.ontology, is_consistent);
    for term in session.ontology.individuals().filter(|_| is_consistent) {
        let (types, same) = match format {
            RealizeFormat::Pairs => (reasoner.related(Relation::Types, term, control)?, None),
            _ => (
                reasoner.directly_related(Relation::Types, term, control)?,
                Some(reasoner.related(Relation::SameIndividuals, term, control)?),
            ),
        };
        if types.terms().contains(&Class::NOTHING.into()) {
            all.is_consistent = false;
            break;
        }
        open += usize::from(!types.is_complete() || !same.iter().all(Found::is_complete));
        let same = same.as_ref().map_or(&[][..], Found::terms);
        individuals.push(Individual::new(session.ontology, term, types.terms(), same));
    }
    session.run.count("individuals", individuals.len());
    session.run.count("open_individuals", open);
    if !all.is_consistent {
        session.warn_inconsistent();
    } else if open > 0 {
        all.is_complete = false;
        let count = individuals.len();
        session.warn_open(&format!("the types of {open} of {count} individuals"))?;
    } else if individuals.is_empty() && reasoner.is_consistent(control)? == Answer::Unknown {
        all.is_complete = false;
        session.warn_unknown(Class::THING.into(), Class::NOTHING.into())?;
    }
    all.set(individuals);
    session.run.write(&target, |out| match format {
        RealizeFormat::Pairs => all.pairs(out),
        RealizeFormat::Json => all.json(out),
        RealizeFormat::Ofn => all.axioms(&ontology::FUNCTIONAL, out),
        RealizeFormat::Owx => all.axioms(&ontology::OWL_XML, out),
        RealizeFormat::Ttl => all.axioms(&ontology::TURTLE, out),
    })
}

pub fn query(args: &Query, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, ontology, run, .. } = &session;
    let concept = session.concept("EXPRESSION", &args.expression)?;
    let (relation, noun, trivial) = match &args.wanted {
        wanted if wanted.subclasses => (Relation::Subclasses, "subclasses", Some(Class::NOTHING)),
        wanted if wanted.superclasses => {
            (Relation::Superclasses, "superclasses", Some(Class::THING))
        }
        wanted if wanted.equivalents => (Relation::EquivalentClasses, "equivalent classes", None),
        _ => (Relation::Instances, "instances", None),
    };
    let ask = if args.direct { Reasoner::directly_related } else { Reasoner::related };
    let found = ask(reasoner, relation, concept, control)?;
    let mut terms = found.terms().to_vec();
    terms.retain(|&term| Some(term) != trivial.map(Term::from));
    if reasoner.is_consistent(control)? == Answer::No {
        session.warn_inconsistent();
    } else if !found.is_complete() {
        session.warn_open(&format!("the {noun}"))?;
    } else if terms.is_empty() && target.is_terminal() {
        run.note(&format!("there are no {noun} to list"));
    }
    run.write(&target, |out| names::list(ontology, &terms, target.is_terminal(), "", out))
}

pub fn entails(args: &Entails, options: &Common, run: &'static Run) -> Result<()> {
    let (file, output) = (&args.files.file, args.files.output.as_deref());
    if is_stdin(file) && is_stdin(&args.conclusion) {
        return Err(Failure::usage("FILE and CONCLUSION cannot both be standard input".into()));
    }
    let target = Target::new(output, &args.conclusion).and_then(|_| Target::new(output, file))?;
    let conclusion = Session::load_question(&args.conclusion, options, run)?;
    let session = Session::load(file, options, run)?;
    let Session { reasoner, control, ontology, .. } = &session;
    let axioms = ontology.copy_axioms(&conclusion);
    let (answer, doubt) = reasoner.entails_all(&axioms, control)?;
    if let Some(doubt) = doubt {
        run.mark_incomplete();
        run.warn(&format!("the answer is unknown; {}", session.describe(doubt)));
    }
    run.write(&target, |out| writeln!(out, "{}", word(answer)))
}

/// An ontology with a class for each named object property, ordered as the properties are.
pub struct PropertyOrder {
    pub reasoner: Reasoner,
    /// The classes for the top and the bottom property.
    pub ends: [Class; 2],
    pub is_complete: bool,
}

pub fn order_properties(session: &Session) -> Result<PropertyOrder> {
    let Session { reasoner, control, ontology, .. } = session;
    let names =
        ["top", "bottom"].map(|end| format!("http://www.w3.org/2002/07/owl#{end}ObjectProperty"));
    let mut order = Ontology::new();
    let ends = names.each_ref().map(|name| order.class(name));
    order.add(order.equivalent([ends[0], Class::THING]))?;
    order.add(order.equivalent([ends[1], Class::NOTHING]))?;
    let mut is_complete = true;
    for role in ontology.roles().chain(names.iter().map(|name| ontology.role(name))) {
        let class = order.class(ontology.name(role));
        ontology.label(role).inspect(|label| order.set_label(class, label));
        for relation in [Relation::EquivalentProperties, Relation::SuperProperties] {
            let found = reasoner.related(relation, role, control)?;
            is_complete &= found.is_complete();
            let is_named = |term: &&Term| ontology.kind(**term) == Kind::ObjectProperty;
            for &above in found.terms().iter().filter(is_named) {
                order.add(order.subclass_of(class, order.class(ontology.name(above))))?;
            }
        }
    }
    if !is_complete {
        session.warn_open("the superproperties")?;
    }
    Ok(PropertyOrder { reasoner: Reasoner::new(order), ends, is_complete })
}
