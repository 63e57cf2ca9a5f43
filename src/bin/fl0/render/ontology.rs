//! A taxonomy as an OWL ontology. All three syntaxes carry the same axioms.

use std::io;

use fl0::Class;
use fl0::owl::to_functional;

use super::hierarchy::Hierarchy;
use super::{escape, put};
use crate::output::Out;

/// The text around the IRIs of each kind of axiom: before, between and after them.
struct Forms {
    document: [&'static str; 2],
    declaration: [&'static str; 2],
    equivalence: [&'static str; 3],
    subclass: [&'static str; 3],
}

pub fn functional(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    let iris =
        hierarchy.members.iter().map(|member| to_functional(hierarchy.ontology, member.class));
    let iris = iris.collect::<fl0::Result<Vec<_>>>().map_err(io::Error::other)?;
    let forms = Forms {
        document: ["Ontology(\n", ")\n"],
        declaration: ["Declaration(Class(", "))\n"],
        equivalence: ["EquivalentClasses(", " ", ")\n"],
        subclass: ["SubClassOf(", " ", ")\n"],
    };
    write(hierarchy, iris.leak(), &forms, out)
}

pub fn owl_xml(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    let iris: Vec<_> = hierarchy.members.iter().map(|member| escape::xml(member.iri)).collect();
    let between = "\"/><Class IRI=\"";
    let forms = Forms {
        document: [
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
             <Ontology xmlns=\"http://www.w3.org/2002/07/owl#\" \
             xml:base=\"http://www.w3.org/2002/07/owl#\">\n",
            "</Ontology>\n",
        ],
        declaration: ["<Declaration><Class IRI=\"", "\"/></Declaration>\n"],
        equivalence: ["<EquivalentClasses><Class IRI=\"", between, "\"/></EquivalentClasses>\n"],
        subclass: ["<SubClassOf><Class IRI=\"", between, "\"/></SubClassOf>\n"],
    };
    write(hierarchy, &iris, &forms, out)
}

pub fn turtle(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    let iris = hierarchy.members.iter().map(|member| escape::turtle_iri(member.iri));
    let forms = Forms {
        document: [
            "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
             [] a owl:Ontology .\n",
            "",
        ],
        declaration: ["<", "> a owl:Class .\n"],
        equivalence: ["<", "> owl:equivalentClass <", "> .\n"],
        subclass: ["<", "> rdfs:subClassOf <", "> .\n"],
    };
    write(hierarchy, &iris.collect::<Vec<_>>(), &forms, out)
}

/// Equivalences are written in pairs, as RDF has no longer ones. Edges to the top node and from
/// the bottom node say nothing and are left out.
fn write(
    hierarchy: &Hierarchy<'_>,
    iris: &[impl AsRef<str>],
    forms: &Forms,
    out: &mut Out,
) -> io::Result<()> {
    let taxonomy = hierarchy.taxonomy;
    let binary = |out: &mut Out, [before, between, after]: [&str; 3], left: usize, right: usize| {
        put(out, [before, iris[left].as_ref(), between, iris[right].as_ref(), after])
    };
    put(out, [forms.document[0]])?;
    for (member, iri) in hierarchy.members.iter().zip(iris) {
        if member.class != Class::THING && member.class != Class::NOTHING {
            put(out, [forms.declaration[0], iri.as_ref(), forms.declaration[1]])?;
        }
    }
    for (rank, member) in hierarchy.members.iter().enumerate() {
        let leader = hierarchy.leader(member.node);
        if leader != rank {
            binary(out, forms.equivalence, rank, leader)?;
        } else if member.node != taxonomy.bottom() {
            let parents = taxonomy.parents(member.node);
            if parents != [taxonomy.top()] {
                for parent in hierarchy.leaders(parents) {
                    binary(out, forms.subclass, rank, parent)?;
                }
            }
        }
    }
    put(out, [forms.document[1]])
}
