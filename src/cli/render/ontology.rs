//! A taxonomy as an OWL ontology. All three syntaxes carry the same axioms.

use std::borrow::Cow;
use std::io;

use crate::owl::{INCOMPLETE, to_functional};
use crate::{Ontology, Term};

use super::hierarchy::Hierarchy;
use super::{INCOMPLETE_NOTE, escape, put};
use crate::cli::output::Out;

/// The text around the IRIs of each kind of axiom: before, between and after them.
pub struct Syntax {
    pub iri: fn(&Ontology, Term) -> io::Result<Cow<'_, str>>,
    pub document: [&'static str; 2],
    /// Around the property and the text of an annotation of the ontology, and after all those.
    annotation: [&'static str; 4],
    pub classes: Forms,
    properties: Forms,
    data_properties: Forms,
    /// Around an entity and its label, and how to escape that.
    label: [&'static str; 3],
    text: fn(&str) -> Cow<'_, str>,
    pub individual: [&'static str; 2],
    pub membership: [&'static str; 3],
    /// Whether the class of a membership stands before the individual.
    pub is_class_first: bool,
    pub sameness: [&'static str; 3],
}

pub struct Forms {
    pub declaration: [&'static str; 2],
    equivalence: [&'static str; 3],
    pub inclusion: [&'static str; 3],
}

pub const FUNCTIONAL: Syntax = Syntax {
    iri: |ontology, term| to_functional(ontology, term).map(Cow::from).map_err(io::Error::other),
    document: ["Ontology(\n", ")\n"],
    annotation: ["Annotation(<", "> \"", "\")\n", ""],
    classes: Forms {
        declaration: ["Declaration(Class(", "))\n"],
        equivalence: ["EquivalentClasses(", " ", ")\n"],
        inclusion: ["SubClassOf(", " ", ")\n"],
    },
    properties: Forms {
        declaration: ["Declaration(ObjectProperty(", "))\n"],
        equivalence: ["EquivalentObjectProperties(", " ", ")\n"],
        inclusion: ["SubObjectPropertyOf(", " ", ")\n"],
    },
    data_properties: Forms {
        declaration: ["Declaration(DataProperty(", "))\n"],
        equivalence: ["EquivalentDataProperties(", " ", ")\n"],
        inclusion: ["SubDataPropertyOf(", " ", ")\n"],
    },
    label: ["AnnotationAssertion(<http://www.w3.org/2000/01/rdf-schema#label> ", " \"", "\")\n"],
    text: escape::quoted,
    individual: ["Declaration(NamedIndividual(", "))\n"],
    membership: ["ClassAssertion(", " ", ")\n"],
    is_class_first: true,
    sameness: ["SameIndividual(", " ", ")\n"],
};

/// The form of an element with these entities in it.
macro_rules! element {
    ($axiom:literal: $first:literal $(, $second:literal)?) => {[
        concat!("<", $axiom, "><", $first, " IRI=\""),
        $(concat!("\"/><", $second, " IRI=\""),)?
        concat!("\"/></", $axiom, ">\n"),
    ]};
}

pub const OWL_XML: Syntax = Syntax {
    iri: |ontology, term| Ok(escape::xml(ontology.name(term))),
    document: [
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <Ontology xmlns=\"http://www.w3.org/2002/07/owl#\" \
         xml:base=\"http://www.w3.org/2002/07/owl#\">\n",
        "</Ontology>\n",
    ],
    annotation: [
        "<Annotation><AnnotationProperty IRI=\"",
        "\"/><Literal>",
        "</Literal></Annotation>\n",
        "",
    ],
    classes: Forms {
        declaration: element!("Declaration": "Class"),
        equivalence: element!("EquivalentClasses": "Class", "Class"),
        inclusion: element!("SubClassOf": "Class", "Class"),
    },
    properties: Forms {
        declaration: element!("Declaration": "ObjectProperty"),
        equivalence: element!("EquivalentObjectProperties": "ObjectProperty", "ObjectProperty"),
        inclusion: element!("SubObjectPropertyOf": "ObjectProperty", "ObjectProperty"),
    },
    data_properties: Forms {
        declaration: element!("Declaration": "DataProperty"),
        equivalence: element!("EquivalentDataProperties": "DataProperty", "DataProperty"),
        inclusion: element!("SubDataPropertyOf": "DataProperty", "DataProperty"),
    },
    label: [
        "<AnnotationAssertion>\
         <AnnotationProperty IRI=\"http://www.w3.org/2000/01/rdf-schema#label\"/><IRI>",
        "</IRI><Literal>",
        "</Literal></AnnotationAssertion>\n",
    ],
    text: escape::xml,
    individual: element!("Declaration": "NamedIndividual"),
    membership: element!("ClassAssertion": "Class", "NamedIndividual"),
    is_class_first: true,
    sameness: element!("SameIndividual": "NamedIndividual", "NamedIndividual"),
};

pub const TURTLE: Syntax = Syntax {
    iri: |ontology, term| Ok(escape::turtle_iri(ontology.name(term))),
    document: [
        "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
         @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
         [] a owl:Ontology",
        "",
    ],
    annotation: [" ; <", "> \"", "\"", " .\n"],
    classes: Forms {
        declaration: ["<", "> a owl:Class .\n"],
        equivalence: ["<", "> owl:equivalentClass <", "> .\n"],
        inclusion: ["<", "> rdfs:subClassOf <", "> .\n"],
    },
    properties: Forms {
        declaration: ["<", "> a owl:ObjectProperty .\n"],
        equivalence: ["<", "> owl:equivalentProperty <", "> .\n"],
        inclusion: ["<", "> rdfs:subPropertyOf <", "> .\n"],
    },
    data_properties: Forms {
        declaration: ["<", "> a owl:DatatypeProperty .\n"],
        equivalence: ["<", "> owl:equivalentProperty <", "> .\n"],
        inclusion: ["<", "> rdfs:subPropertyOf <", "> .\n"],
    },
    label: ["<", "> rdfs:label \"", "\" .\n"],
    text: escape::quoted,
    individual: ["<", "> a owl:NamedIndividual .\n"],
    membership: ["<", "> a <", "> .\n"],
    is_class_first: false,
    sameness: ["<", "> owl:sameAs <", "> .\n"],
};

impl Syntax {
    /// Writes what stands before the axioms about the entities with these IRIs.
    pub fn start<'i>(
        &self,
        is_complete: bool,
        mut iris: impl Iterator<Item = &'i str>,
        out: &mut Out,
    ) -> io::Result<()> {
        // Some readers demand a base, but it would turn a relative IRI into a name of OWL's own.
        match self.document[0].split_once(" xml:base=") {
            Some((root, _)) if !iris.all(has_scheme) => put(out, [root, ">\n"])?,
            _ => put(out, [self.document[0]])?,
        }
        let [before, between, after, end] = self.annotation;
        if !is_complete {
            put(out, [before, INCOMPLETE, between, INCOMPLETE_NOTE, after])?;
        }
        put(out, [end])
    }

    /// Writes the label of each entity that has one, on one line.
    pub fn labels(
        &self,
        ontology: &Ontology,
        entities: impl Iterator<Item = Term>,
        out: &mut Out,
    ) -> io::Result<()> {
        let [before, between, after] = self.label;
        for (entity, label) in entities.filter_map(|entity| Some((entity, ontology.label(entity)?)))
        {
            let (iri, label) =
                ((self.iri)(ontology, entity)?, label.replace(char::is_control, " "));
            put(out, [before, &iri, between, &(self.text)(&label), after])?;
        }
        Ok(())
    }
}

fn has_scheme(iri: &str) -> bool {
    let fits = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
    iri.split_once(':').is_some_and(|(scheme, _)| !scheme.is_empty() && scheme.bytes().all(fits))
}

pub fn functional(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    write(hierarchy, &FUNCTIONAL, out)
}

pub fn owl_xml(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    write(hierarchy, &OWL_XML, out)
}

pub fn turtle(hierarchy: &Hierarchy<'_>, out: &mut Out) -> io::Result<()> {
    write(hierarchy, &TURTLE, out)
}

/// Equivalences are written in pairs, as RDF has no longer ones. Edges to the top node and from
/// the bottom node say nothing and are left out.
fn write(hierarchy: &Hierarchy<'_>, syntax: &Syntax, out: &mut Out) -> io::Result<()> {
    let iris = hierarchy.members.iter();
    let iris = iris.map(|member| (syntax.iri)(hierarchy.ontology, member.class.into()));
    let iris = &*iris.collect::<io::Result<Vec<_>>>()?.leak();
    let forms = match hierarchy.is_of_properties() {
        true if hierarchy.is_of_data_properties() => &syntax.data_properties,
        true => &syntax.properties,
        false => &syntax.classes,
    };
    let taxonomy = hierarchy.taxonomy;
    let binary = |out: &mut Out, [before, between, after]: [&str; 3], left: usize, right: usize| {
        put(out, [before, iris[left].as_ref(), between, iris[right].as_ref(), after])
    };
    syntax.start(hierarchy.is_complete, iris.iter().map(AsRef::as_ref), out)?;
    for (member, iri) in hierarchy.members.iter().zip(iris) {
        if !hierarchy.ends.contains(&member.class) {
            put(out, [forms.declaration[0], iri.as_ref(), forms.declaration[1]])?;
        }
    }
    if hierarchy.labels.is_some() {
        let classes = hierarchy.members.iter().map(|member| member.class.into());
        syntax.labels(hierarchy.ontology, classes, out)?;
    }
    for (rank, member) in hierarchy.members.iter().enumerate() {
        let leader = hierarchy.leader(member.node);
        if leader != rank {
            binary(out, forms.equivalence, rank, leader)?;
        } else if member.node != taxonomy.bottom() {
            let parents = taxonomy.parents(member.node);
            if parents != [taxonomy.top()] {
                for parent in hierarchy.leaders(parents) {
                    binary(out, forms.inclusion, rank, parent)?;
                }
            }
        }
    }
    put(out, [syntax.document[1]])
}
