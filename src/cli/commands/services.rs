//! `realize` and `entails`, and the hierarchy of `classify --properties`.

use std::io::Write;

use crate::{Answer, Axiom, Class, Concept, Found, Kind, Ontology, Reasoner, Relation, Term};

use super::{Job, word};
use crate::cli::args::{Common, Entails, Realize, RealizeFormat};
use crate::cli::failure::Result;
use crate::cli::render::ontology;
use crate::cli::render::realization::{Individual, Realization};
use crate::cli::run::Run;
use crate::cli::session::Session;
use crate::reasoner::probes;

pub fn realize(args: &Realize, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, .. } = &session;
    let format = super::realize_format(args, &target);
    let is_consistent = reasoner.classify(control)?.is_consistent();
    let (mut individuals, mut open) = (Vec::new(), Vec::new());
    let mut all = Realization::new(session.spelling(), is_consistent);
    // Listing the equal individuals for each of them would take quadratic time.
    let mut firsts = rustc_hash::FxHashMap::<Term, Term>::default();
    for term in session.ontology.individuals().filter(|_| is_consistent) {
        let (types, same) = match format {
            RealizeFormat::Pairs => (reasoner.related(Relation::Types, term, control)?, None),
            _ if firsts.contains_key(&term) => {
                (reasoner.directly_related(Relation::Types, term, control)?, None)
            }
            _ => (
                reasoner.directly_related(Relation::Types, term, control)?,
                Some(reasoner.related(Relation::SameIndividuals, term, control)?),
            ),
        };
        if types.terms().contains(&Class::NOTHING.into()) {
            all.is_consistent = false;
            break;
        }
        open.extend((!types.is_complete() || !same.iter().all(Found::is_complete)).then_some(term));
        let group = same.as_ref().map_or(&[][..], Found::terms);
        let first = group.iter().copied().min_by_key(|&other| session.ontology.name(other));
        if let Some(first) =
            first.filter(|_| group.len() > 1 && same.iter().all(Found::is_complete))
        {
            firsts.extend(group.iter().map(|&other| (other, first)));
        }
        let first = first.or_else(|| firsts.get(&term).copied());
        individuals.push(Individual::new(session.ontology, term, types.terms(), first));
    }
    session.run.count("individuals", individuals.len());
    session.run.count("open_individuals", open.len());
    if !all.is_consistent {
        session.warn_inconsistent();
    } else if let Some(&first) = open.first() {
        all.is_complete = false;
        let list = format!("the types of {} of {} individuals", open.len(), individuals.len());
        let nominal = Concept(session.ontology.compound(Kind::ObjectOneOf, &[first]));
        session.warn_open(&list, || super::queries::superclass_questions(&session, nominal));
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

pub fn entails(args: &Entails, options: &Common, run: &'static Run) -> Result<()> {
    let (file, output) = (&args.files.file, args.files.output.as_deref());
    let target = super::target(output, file, Some(&args.conclusion), options)?;
    let conclusion = Session::load_question(&args.conclusion, options, run)?;
    let session = Session::load(file, options, run)?;
    let Session { reasoner, control, ontology, .. } = &session;
    let axioms = ontology.copy_axioms(&conclusion);
    let (answer, doubt) = reasoner.entails_all(&axioms, control)?;
    if let Some(doubt) = doubt {
        run.mark_incomplete();
        run.warn(&format!("the answer is unknown; {}", session.describe(doubt)));
    }
    if answer == Answer::Yes {
        let inclusions = axioms.iter().filter(|&&axiom| !ontology.contains(axiom));
        let subject = |&axiom: &Axiom| match (ontology.kind(axiom), ontology.operands(axiom)) {
            (Kind::SubClassOf, &[sub, sup]) if sup != Class::NOTHING.into() => {
                Some(("a subclass in CONCLUSION", Concept(sub)))
            }
            _ => None,
        };
        session.warn_void(&Vec::from_iter(inclusions.filter_map(subject)));
    }
    run.write(&target, |out| writeln!(out, "{}", word(answer)))
}

/// An ontology with a class for each named object or data property, ordered as the properties are.
pub struct PropertyOrder {
    pub reasoner: &'static Reasoner,
    /// The classes for the top and the bottom property.
    pub ends: [Class; 2],
    pub is_complete: bool,
}

pub fn order_properties(session: &Session, kind: Kind) -> Result<PropertyOrder> {
    let Session { reasoner, control, ontology, .. } = session;
    let names = ["top", "bottom"].map(|end| format!("http://www.w3.org/2002/07/owl#{end}{kind}"));
    let mut order = Ontology::new();
    let ends = names.each_ref().map(|name| order.class(name));
    order.add(order.equivalent([ends[0], Class::THING]))?;
    order.add(order.equivalent([ends[1], Class::NOTHING]))?;
    let mut is_complete = true;
    let mut properties =
        Vec::from_iter(ontology.used_terms().filter(|&term| ontology.kind(term) == kind));
    for name in &names {
        properties.push(ontology.leaf(kind, name)?);
    }
    for &role in &properties {
        let class = order.class(ontology.name(role));
        ontology.label(role).inspect(|label| order.set_label(class, label));
        let mut open =
            vec![(Relation::EquivalentProperties, role), (Relation::SuperProperties, role)];
        let mut seen = std::collections::HashSet::new();
        while let Some((relation, below)) = open.pop() {
            let found = reasoner.directly_related(relation, below, control)?;
            is_complete &= found.is_complete();
            for group in found.groups().filter(|group| seen.insert(group[0])) {
                // A group of inverses is not shown, so what is above it comes next.
                match group.iter().find(|&&term| ontology.kind(term) == kind) {
                    Some(&first) if relation == Relation::EquivalentProperties => {
                        order.add(order.equivalent([class, order.class(ontology.name(first))]))?;
                    }
                    Some(&first) => {
                        _ = order
                            .add(order.subclass_of(class, order.class(ontology.name(first))))?
                    }
                    None => open.push((Relation::SuperProperties, group[0])),
                }
            }
        }
    }
    if !is_complete {
        session.warn_open("the superproperties", || emptiness_questions(ontology, &properties));
    }
    Ok(PropertyOrder { reasoner: Box::leak(Reasoner::new(order).into()), ends, is_complete })
}

/// For each property, whether nothing has a value for it.
pub fn emptiness_questions(ontology: &Ontology, properties: &[Term]) -> Vec<(Concept, Concept)> {
    let some = |&property: &Term| Concept(probes::some_value(ontology, property));
    properties.iter().map(|property| (some(property), Concept::NOTHING)).collect()
}
