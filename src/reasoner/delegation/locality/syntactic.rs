//! Syntactic ⊥-locality for all of OWL 2, as Horn clauses.
//!
//! An axiom is *local* for a signature if it holds, by its form, whenever the classes and
//! properties outside that signature are empty. A module takes in the axioms that are not local,
//! and their names, until all others are. A model of the module then becomes a model of the whole
//! ontology by emptying the other names, so the module has all consequences about its own.
//!
//! Each term has a vertex that says "this is in the module". Whether an axiom is not local is a
//! monotone function of the vertices of its names, and so a module is the closure of its seed.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::graph::{Builder, Graph, Vertex};
use crate::control::Limits;
use crate::tbox::{Sort, TermMap};
use crate::{Class, Kind, Ontology, Result, Term};

/// Whether a name belongs to OWL, RDF, RDFS or XML Schema, and so has a fixed meaning.
pub(crate) fn is_reserved(name: &str) -> bool {
    let namespaces =
        ["2002/07/owl#", "2001/XMLSchema#", "2000/01/rdf-schema#", "1999/02/22-rdf-syntax-ns#"];
    let rest = name.strip_prefix("http://www.w3.org/");
    rest.is_some_and(|rest| namespaces.iter().any(|namespace| rest.starts_with(namespace)))
}

/// The vertices of the terms that an ontology had at one time.
#[derive(Debug, Clone, Copy)]
pub(super) struct Numbering([usize; 2]);

impl Numbering {
    const CONSTANTS: usize = 2;

    /// The term of a vertex, unless that is a class or the vertex has none.
    pub fn non_class(self, vertex: Vertex) -> Option<Term> {
        let index = vertex.index().checked_sub(Self::CONSTANTS + self.0[0])?;
        (index < self.0[1]).then(|| Term::other(index))
    }

    /// A later term is in no axiom, so it is as good as [`Vertex::TRUE`], which is in every module.
    pub fn vertex(self, term: Term) -> Vertex {
        let [classes, others] = self.0;
        let (first, count) =
            if term.as_class().is_some() { (0, classes) } else { (classes, others) };
        if term.index() >= count {
            return Vertex::TRUE;
        }
        Vertex((Self::CONSTANTS + first + term.index()) as u32)
    }
}

/// What a concept, property or data range can be when the names outside the module are empty.
#[derive(Debug, Clone, Copy, Default)]
struct Extent {
    /// It can have an element.
    some: Vertex,
    /// It can lack an element.
    not_all: Vertex,
}

impl Extent {
    const FULL: Self = Self { some: Vertex::TRUE, not_all: Vertex::FALSE };
    const EMPTY: Self = Self::empty_unless(Vertex::FALSE);
    const OPEN: Self = Self::empty_unless(Vertex::TRUE);

    const fn empty_unless(some: Vertex) -> Self {
        Self { some, not_all: Vertex::TRUE }
    }

    fn complement(self) -> Self {
        Self { some: self.not_all, not_all: self.some }
    }
}

/// The clauses whose closures are the modules of `ontology`.
pub(super) fn clauses(ontology: &Ontology, limits: Limits<'_>) -> Result<(Graph, Numbering)> {
    let counts = ontology.term_counts();
    let mut compiler = Compiler {
        ontology,
        numbering: Numbering(counts),
        builder: Builder::new(Numbering::CONSTANTS + counts[0] + counts[1]),
        extents: TermMap::sized([0, counts[1]]),
        in_definitions: FxHashSet::default(),
    };
    for (done, term) in ontology.used_terms().enumerate() {
        if done.is_multiple_of(4096) {
            limits.check()?;
            limits.check_memory(done * 64)?;
        }
        compiler.add(term);
    }
    let graph = compiler.builder.finish();
    limits.check_memory(graph.bytes())?;
    Ok((graph, compiler.numbering))
}

type Nodes = SmallVec<[Vertex; 8]>;

struct Compiler<'a> {
    ontology: &'a Ontology,
    numbering: Numbering,
    builder: Builder,
    extents: TermMap<Extent>,
    /// The terms of the datatype definitions so far.
    in_definitions: FxHashSet<Term>,
}

impl Compiler<'_> {
    /// Its operands must have been added.
    fn add(&mut self, term: Term) {
        let entry = self.ontology.entry(term);
        let (kind, operands, vertex) = (entry.kind, entry.operands(), self.numbering.vertex(term));
        if kind == Kind::Declaration {
            return;
        }
        for &operand in operands {
            self.builder.implies(vertex, self.numbering.vertex(operand));
        }
        if kind.sort() == Sort::Axiom {
            let not_local = self.not_local(kind, operands);
            self.builder.implies(not_local, vertex);
        } else {
            *self.extents.get_mut(term) = self.find_extent(term, kind, operands);
        }
    }

    fn extent(&self, term: Term) -> Extent {
        match term.as_class() {
            Some(Class::THING) => Extent::FULL,
            Some(Class::NOTHING) => Extent::EMPTY,
            Some(_) => Extent::empty_unless(self.numbering.vertex(term)),
            None => self.extents.get(term),
        }
    }

    fn some(&self, terms: &[Term]) -> Nodes {
        terms.iter().map(|&term| self.extent(term).some).collect()
    }

    fn not_all(&self, terms: &[Term]) -> Nodes {
        terms.iter().map(|&term| self.extent(term).not_all).collect()
    }

    fn all_have_some(&mut self, terms: &[Term]) -> Vertex {
        self.builder.all(&self.some(terms))
    }

    /// Whether `sub`, or a successor along it, can lie outside `sup`.
    fn escapes(&mut self, sub: Term, sup: Term) -> Vertex {
        self.builder.and(self.extent(sub).some, self.extent(sup).not_all)
    }

    fn find_extent(&mut self, term: Term, kind: Kind, operands: &[Term]) -> Extent {
        use Kind::*;
        let is_zero = |number: Term| self.ontology.name(number) == "0";
        match (kind, operands) {
            (ObjectProperty | DataProperty, _) => {
                match self.ontology.name(term).strip_prefix("http://www.w3.org/2002/07/owl#") {
                    Some("topObjectProperty" | "topDataProperty") => {
                        self.built_in(term, Extent::FULL)
                    }
                    Some("bottomObjectProperty" | "bottomDataProperty") => {
                        self.built_in(term, Extent::EMPTY)
                    }
                    _ => Extent::empty_unless(self.numbering.vertex(term)),
                }
            }
            (Datatype, _) => match self.ontology.name(term) {
                "http://www.w3.org/2000/01/rdf-schema#Literal" => Extent::FULL,
                _ => Extent::OPEN,
            },
            (ObjectInverseOf, &[role]) => self.extent(role),
            (ObjectIntersectionOf | DataIntersectionOf, _) => Extent {
                some: self.all_have_some(operands),
                not_all: self.builder.any(&self.not_all(operands)),
            },
            (ObjectUnionOf | DataUnionOf, _) => Extent {
                some: self.builder.any(&self.some(operands)),
                not_all: self.builder.all(&self.not_all(operands)),
            },
            (ObjectComplementOf | DataComplementOf, &[inner]) => self.extent(inner).complement(),
            (ObjectOneOf | DataOneOf, []) => Extent::EMPTY,
            (ObjectAllValuesFrom | DataAllValuesFrom, &[role, filler]) => {
                Extent::empty_unless(self.escapes(role, filler)).complement()
            }
            (ObjectMinCardinality | DataMinCardinality, &[n, ..]) if is_zero(n) => Extent::FULL,
            (ObjectExactCardinality | DataExactCardinality, &[n, ..]) if is_zero(n) => {
                Extent::empty_unless(self.all_have_some(operands)).complement()
            }
            (ObjectMaxCardinality | DataMaxCardinality, _) => {
                Extent::empty_unless(self.all_have_some(operands)).complement()
            }
            // Each of these is empty, or never matches, as soon as one operand is empty.
            (
                ObjectSomeValuesFrom
                | ObjectHasValue
                | ObjectHasSelf
                | ObjectMinCardinality
                | ObjectExactCardinality
                | DataSomeValuesFrom
                | DataHasValue
                | DataMinCardinality
                | DataExactCardinality
                | ObjectPropertyChain
                | Body
                | ClassAtom
                | ObjectPropertyAtom
                | DataPropertyAtom,
                _,
            ) => Extent::empty_unless(self.all_have_some(operands)),
            _ => Extent::OPEN,
        }
    }

    /// An object property with the name of a built-in data property is not that property.
    fn built_in(&self, property: Term, extent: Extent) -> Extent {
        let fits = self.ontology.name(property).ends_with(self.ontology.kind(property).name());
        if fits { extent } else { Extent::OPEN }
    }

    fn not_local(&mut self, kind: Kind, operands: &[Term]) -> Vertex {
        use Kind::*;
        let all_same = operands.windows(2).all(|pair| pair[0] == pair[1]);
        match (kind, operands) {
            (
                SubClassOf
                | SubObjectPropertyOf
                | SubDataPropertyOf
                | EquivalentClasses
                | EquivalentObjectProperties
                | EquivalentDataProperties
                | SameIndividual,
                _,
            ) if all_same => Vertex::FALSE,
            (DifferentIndividuals, [] | [_]) => Vertex::FALSE,
            (
                SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | ObjectPropertyRange
                | ObjectPropertyDomain | DataPropertyRange | DataPropertyDomain,
                &[sub, sup],
            ) => self.escapes(sub, sup),
            (
                EquivalentClasses
                | EquivalentObjectProperties
                | EquivalentDataProperties
                | InverseObjectProperties,
                _,
            ) => {
                let some = self.builder.any(&self.some(operands));
                let not_all = self.builder.any(&self.not_all(operands));
                self.builder.and(some, not_all)
            }
            (DisjointClasses | DisjointObjectProperties | DisjointDataProperties, _) => {
                self.builder.two(&self.some(operands))
            }
            (DisjointUnion, _) => self.builder.any(&self.some(operands)),
            (
                FunctionalObjectProperty
                | InverseFunctionalObjectProperty
                | FunctionalDataProperty
                | IrreflexiveObjectProperty
                | AsymmetricObjectProperty
                | HasKey
                | NegativeObjectPropertyAssertion
                | NegativeDataPropertyAssertion,
                _,
            ) => self.all_have_some(operands),
            (SymmetricObjectProperty | TransitiveObjectProperty, &[role]) => {
                self.escapes(role, role)
            }
            (
                ReflexiveObjectProperty
                | ClassAssertion
                | ObjectPropertyAssertion
                | DataPropertyAssertion,
                &[first, ..],
            ) => self.extent(first).not_all,
            (DLSafeRule, &[body, _]) => self.extent(body).some,
            (DatatypeDefinition, &[datatype, range]) => self.definition(datatype, range),
            _ => Vertex::TRUE,
        }
    }

    /// A datatype that nothing in the module mentions can be given the meaning that its definition
    /// asks for. That fails for a second definition and in a cycle, so one that is in an earlier
    /// definition is always in the module.
    fn definition(&mut self, datatype: Term, range: Term) -> Vertex {
        let mut stack = vec![range];
        while let Some(term) = stack.pop() {
            if self.in_definitions.insert(term) {
                stack.extend(self.ontology.operands(term));
            }
        }
        let is_free = self.in_definitions.insert(datatype);
        if is_free && !is_reserved(self.ontology.name(datatype)) {
            return self.numbering.vertex(datatype);
        }
        Vertex::TRUE
    }
}
