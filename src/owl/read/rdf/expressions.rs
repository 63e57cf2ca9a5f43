//! From nodes to terms. Each node is translated once, so shared nodes stay shared.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::graph::{Form, Graph, Point, Triple};
use super::types::{Property, Types};
use super::words::Word;
use crate::control::Monitor;
use crate::owl::read::sink::Sink;
use crate::{Error, Kind, Result, Term};

/// What a node is to be read as.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum As {
    Concept,
    DataRange,
    Role,
    Individual,
    Literal,
    Number,
    Facet,
    Atom,
    /// An argument of a rule's atom.
    Argument,
    /// One of the several expressions that a node is said to be: the place of its triple, and
    /// whether it is a data range.
    Part(u32, bool),
    /// A name of this kind.
    Leaf(Kind),
    /// A list, whose members are the operands of this kind.
    List(Kind),
}

/// A term that is still to be built.
pub struct Plan {
    pub kind: Kind,
    pub operands: SmallVec<[(Point, As); 3]>,
}

impl Plan {
    pub fn new(kind: Kind, operands: impl IntoIterator<Item = (Point, As)>) -> Self {
        Self { kind, operands: operands.into_iter().collect() }
    }
}

/// A term, or `None` if the triples are not OWL.
type Outcome = Result<Option<Term>>;

pub struct Translator<'a> {
    pub graph: &'a Graph,
    pub types: Types<'a>,
    pub sink: &'a mut Sink,
    pub monitor: &'a Monitor<'a>,
    /// The term of each node as a concept, which is by far the commonest use.
    concepts: Vec<Option<Option<Term>>>,
    others: FxHashMap<(Point, As), Option<Term>>,
    steps: usize,
}

impl<'a> Translator<'a> {
    pub fn new(graph: &'a Graph, sink: &'a mut Sink, monitor: &'a Monitor<'a>) -> Self {
        let (types, concepts) = (Types::new(graph, sink), vec![None; graph.node_count()]);
        Self { graph, types, sink, monitor, concepts, others: FxHashMap::default(), steps: 0 }
    }

    fn recall(&self, (node, sort): (Point, As)) -> Option<Option<Term>> {
        match sort {
            As::Concept => self.concepts[node.index()],
            _ => self.others.get(&(node, sort)).copied(),
        }
    }

    fn remember(&mut self, (node, sort): (Point, As), term: Option<Term>) {
        match sort {
            As::Concept => self.concepts[node.index()] = Some(term),
            _ => _ = self.others.insert((node, sort), term),
        }
    }

    /// Builds a term and all below it. A node counts as not understood while it is open, which is
    /// how it stays if it contains itself or any part of it fails.
    pub fn build(&mut self, plan: Plan) -> Outcome {
        let max_depth = self.sink.ontology.max_depth();
        let mut path: SmallVec<[_; 4]> = smallvec![(None, plan, 0)];
        let mut terms: SmallVec<[Term; 16]> = SmallVec::new();
        while let Some((key, plan, start)) = path.last() {
            self.steps += 1;
            if self.steps.is_multiple_of(1 << 14) {
                self.sink.check(self.monitor, self.graph.bytes())?;
            }
            let Some(&operand) = plan.operands.get(terms.len() - start) else {
                if plan.operands.len() == 2 {
                    terms.extend(self.sink.default_filler(plan.kind)?);
                }
                let mut built = None;
                if let Some((_, As::Part(..))) = plan.operands.first() {
                    let mut parts: Vec<_> = terms.drain(*start..).collect();
                    parts.sort_unstable();
                    parts.dedup();
                    built = parts.first().copied().filter(|_| parts.len() == 1);
                    terms.extend(parts);
                }
                let ontology = &mut self.sink.ontology;
                let term = match built
                    .map_or_else(|| ontology.term_mut(plan.kind, &terms[*start..]), Ok)
                {
                    Err(Error::Invalid(_)) => return Ok(None),
                    result => result?,
                };
                key.inspect(|&key| self.remember(key, Some(term)));
                terms.truncate(*start);
                terms.push(term);
                path.pop();
                continue;
            };
            let term = match self.recall(operand) {
                Some(known) => known,
                None => {
                    let leaf = self.leaf(operand)?;
                    self.remember(operand, leaf);
                    if let (None, Some(plan)) =
                        (leaf, leaf.is_none().then(|| self.plan(operand)).flatten())
                    {
                        if path.len() > max_depth as usize + 1 {
                            return Err(Error::TooDeep(max_depth));
                        }
                        path.push((Some(operand), plan, terms.len()));
                        continue;
                    }
                    leaf
                }
            };
            let Some(term) = term else { return Ok(None) };
            terms.push(term);
        }
        Ok(terms.pop())
    }

    fn leaf(&mut self, (node, sort): (Point, As)) -> Outcome {
        let (graph, text) = (self.graph, self.graph.text(node));
        let kind = match (graph.form(node), sort) {
            (Form::Iri, As::Concept) => Kind::Class,
            (Form::Iri, As::DataRange) => Kind::Datatype,
            (Form::Iri, As::Role) => Kind::ObjectProperty,
            (Form::Iri, As::Argument) if graph.has_type(node, Word::Variable) => Kind::Variable,
            (Form::Iri, As::Individual | As::Argument) => Kind::NamedIndividual,
            (Form::Iri, As::Leaf(kind)) => kind,
            // A node may have no id, or a random one, so go by the order of appearance.
            (Form::Blank, As::Individual | As::Argument) => {
                return self.sink.anonymous(&format!("b{}", node.index())).map(Some);
            }
            (Form::Typed(datatype), As::Literal | As::Argument) => {
                return self.sink.literal(text, "", graph.text(datatype)).map(Some);
            }
            (Form::Tagged(language), As::Literal | As::Argument) => {
                return self.sink.literal(text, graph.text(language), "").map(Some);
            }
            (Form::Typed(_) | Form::Tagged(_), As::Number) => {
                // Some tools write every number as a decimal or a double.
                let digits = text.trim().trim_start_matches('+');
                let whole = digits.parse::<f64>().ok().filter(|n| n.fract() == 0.0 && *n < 1e15);
                let digits = whole.map_or(digits.into(), |number| number.to_string());
                return Ok(self.sink.ontology.leaf(Kind::Number, &digits).ok());
            }
            _ => return Ok(None),
        };
        Ok(Some(self.sink.ontology.name_mut(kind, text)))
    }

    /// `kind` applied to `first` and then to the members of a list.
    pub fn over_list(
        &self,
        kind: Kind,
        first: Option<(Point, As)>,
        list: Point,
        sort: As,
    ) -> Option<Plan> {
        let members = self.graph.list(list)?.into_iter().map(|member| (member, sort));
        Some(Plan::new(kind, first.into_iter().chain(members)))
    }

    pub fn plan(&self, (node, sort): (Point, As)) -> Option<Plan> {
        let graph = self.graph;
        match sort {
            As::Concept | As::DataRange => {
                let is_data = sort == As::DataRange;
                let parts =
                    graph.constructors(node).map(|(at, _)| (node, As::Part(at as u32, is_data)));
                let kind =
                    if is_data { Kind::DataIntersectionOf } else { Kind::ObjectIntersectionOf };
                // Merged files state a node twice, and people put two conditions on one restriction.
                let all = Plan::new(kind, parts);
                match all.operands[..] {
                    [] => None,
                    [only] => self.plan(only),
                    _ => Some(all),
                }
            }
            As::Part(place, false) => self.concept(graph.about(node)[place as usize]),
            As::Part(place, true) => self.data_range(graph.about(node)[place as usize]),
            As::Role => {
                let role = graph.one(node, Word::InverseOf)?;
                Some(Plan::new(Kind::ObjectInverseOf, [(role, As::Leaf(Kind::ObjectProperty))]))
            }
            As::Facet => {
                let mut facets = graph.about(node).iter().filter(|t| t.predicate.word().is_none());
                let (facet, None) = (facets.next()?, facets.next()) else { return None };
                let operands =
                    [(facet.predicate, As::Leaf(Kind::Iri)), (facet.object, As::Literal)];
                Some(Plan::new(Kind::FacetRestriction, operands))
            }
            As::List(kind @ Kind::ObjectPropertyChain) => {
                self.over_list(kind, None, node, As::Role)
            }
            As::List(kind) => self.over_list(kind, None, node, As::Atom),
            As::Atom => self.atom(node),
            _ => None,
        }
    }

    /// The class expression that a constructor's triple starts.
    pub fn concept(&self, Triple { subject, predicate, object, .. }: Triple) -> Option<Plan> {
        use Kind::*;
        let graph = self.graph;
        let word = predicate.word()?;
        let [on_objects, on_data] = match word {
            Word::IntersectionOf => {
                return self.over_list(ObjectIntersectionOf, None, object, As::Concept);
            }
            Word::UnionOf => return self.over_list(ObjectUnionOf, None, object, As::Concept),
            Word::OneOf => return self.over_list(ObjectOneOf, None, object, As::Individual),
            Word::ComplementOf => {
                return Some(Plan::new(ObjectComplementOf, [(object, As::Concept)]));
            }
            Word::HasSelf if matches!(graph.text(object).trim(), "true" | "1") => {
                [ObjectHasSelf; 2]
            }
            Word::SomeValuesFrom => [ObjectSomeValuesFrom, DataSomeValuesFrom],
            Word::AllValuesFrom => [ObjectAllValuesFrom, DataAllValuesFrom],
            Word::HasValue => [ObjectHasValue, DataHasValue],
            Word::Min | Word::QualifiedMin => [ObjectMinCardinality, DataMinCardinality],
            Word::Max | Word::QualifiedMax => [ObjectMaxCardinality, DataMaxCardinality],
            Word::Exactly | Word::QualifiedExactly => {
                [ObjectExactCardinality, DataExactCardinality]
            }
            _ => return None,
        };
        // A restriction that is stated twice has two blank nodes for one inverse.
        let meant = |node| (graph.name(node), graph.one(node, Word::InverseOf));
        let properties = graph.all(subject, Word::OnProperty);
        let property = properties.first()?.object;
        let is_same =
            |t: &Triple| graph.name(property).is_none() && meant(t.object) == meant(property);
        if properties.len() > 16 || !properties[1..].iter().all(is_same) {
            return None;
        }
        let ranged = |filler| {
            let is_data = self.types.takes_data(property, filler);
            (is_data, Some((filler, if is_data { As::DataRange } else { As::Concept })))
        };
        let mut number = None;
        let (is_data, filler) = match word {
            Word::HasSelf => (false, None),
            Word::SomeValuesFrom | Word::AllValuesFrom => ranged(object),
            Word::HasValue if graph.is_literal(object) => (true, Some((object, As::Literal))),
            Word::HasValue => (false, Some((object, As::Individual))),
            _ => {
                number = Some((object, As::Number));
                // OWL 1.1 qualifies the plain words, but beside a qualified one they are plain.
                let qualified = [Word::QualifiedMin, Word::QualifiedMax, Word::QualifiedExactly];
                let is_plain = !qualified.contains(&word)
                    && qualified.iter().any(|&other| !graph.all(subject, other).is_empty());
                let fillers = |word| if is_plain { &[] } else { graph.all(subject, word) };
                match (fillers(Word::OnClass), fillers(Word::OnDataRange)) {
                    ([], []) => (self.types.property(property, false) == Property::Data, None),
                    ([class], []) => ranged(class.object),
                    ([], [range]) => (true, Some((range.object, As::DataRange))),
                    _ => return None,
                }
            }
        };
        let (kind, sort) =
            if is_data { (on_data, As::Leaf(DataProperty)) } else { (on_objects, As::Role) };
        Some(Plan::new(kind, number.into_iter().chain([(property, sort)]).chain(filler)))
    }

    /// The data range that a constructor's triple starts.
    pub fn data_range(&self, Triple { subject, predicate, object, .. }: Triple) -> Option<Plan> {
        use Kind::*;
        match predicate.word()? {
            Word::IntersectionOf => self.over_list(DataIntersectionOf, None, object, As::DataRange),
            Word::UnionOf => self.over_list(DataUnionOf, None, object, As::DataRange),
            Word::OneOf => self.over_list(DataOneOf, None, object, As::Literal),
            Word::DatatypeComplementOf | Word::ComplementOf => {
                Some(Plan::new(DataComplementOf, [(object, As::DataRange)]))
            }
            Word::OnDatatype => {
                let facets = self.graph.one(subject, Word::WithRestrictions)?;
                self.over_list(
                    DatatypeRestriction,
                    Some((object, As::DataRange)),
                    facets,
                    As::Facet,
                )
            }
            _ => None,
        }
    }

    fn atom(&self, node: Point) -> Option<Plan> {
        use Word::*;
        let part = |word, sort| Some((self.graph.one(node, word)?, sort));
        let [first, second] = [Argument1, Argument2].map(|word| part(word, As::Argument));
        self.graph.all(node, Type).iter().find_map(|triple| {
            Some(match triple.object.word()? {
                ClassAtom => {
                    Plan::new(Kind::ClassAtom, [part(ClassPredicate, As::Concept)?, first?])
                }
                DataRangeAtom => {
                    Plan::new(Kind::DataRangeAtom, [part(AtomRange, As::DataRange)?, first?])
                }
                ObjectAtom => Plan::new(
                    Kind::ObjectPropertyAtom,
                    [part(PropertyPredicate, As::Role)?, first?, second?],
                ),
                DataAtom => {
                    let property = part(PropertyPredicate, As::Leaf(Kind::DataProperty))?;
                    Plan::new(Kind::DataPropertyAtom, [property, first?, second?])
                }
                SameAtom => Plan::new(Kind::SameIndividualAtom, [first?, second?]),
                DifferentAtom => Plan::new(Kind::DifferentIndividualsAtom, [first?, second?]),
                BuiltinAtom => {
                    let (builtin, arguments) =
                        (part(Builtin, As::Leaf(Kind::Iri))?, self.graph.one(node, Arguments)?);
                    self.over_list(Kind::BuiltInAtom, Some(builtin), arguments, As::Argument)?
                }
                _ => return None,
            })
        })
    }
}
