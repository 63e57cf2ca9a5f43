//! Everything that can be asked of a reasoner, answered by the library and by the oracle alike.

use std::collections::{BTreeMap, BTreeSet};

use fl0::{Answer, Class, Control, Model, Node, Reasoner, Taxonomy};

use crate::bridge::{Build, patient, read_concept};
use crate::oracle::{
    Axiom, Concept, Generator, Name, Names, Oracle, Role, Signature, Verdict, same,
};

#[derive(Debug, Clone)]
pub enum Question {
    Classify,
    IsConsistent,
    IsSatisfiable(Concept),
    Subsumes(Concept, Concept),
    SubsumesEach(Vec<(Concept, Concept)>),
    Entails(Axiom),
    Subsumers(Concept),
    DirectSubsumers(Concept),
    Locate(Concept),
    LabelAt(Concept, Vec<Role>),
    /// The labels at these paths, read off the model as a graph.
    Model(Concept, Vec<Vec<Role>>),
}

/// Names, ⊤ and ⊥.
type Classes = BTreeSet<Concept>;

/// Where a concept stands in the taxonomy. Nodes are given by their classes.
#[derive(Debug, PartialEq)]
pub struct Place {
    equivalent: Classes,
    parents: BTreeSet<Classes>,
    children: BTreeSet<Classes>,
}

#[derive(Debug, PartialEq)]
pub enum Reply {
    Answers(Vec<Answer>),
    Classes(Classes),
    Labels(Vec<Classes>),
    Place(Place),
    /// For each class its place, then the classes strictly above it and strictly below it.
    Taxonomy(BTreeMap<Concept, (Place, Classes, Classes)>),
}

/// A question with the oracle's reply.
pub struct Exercise {
    pub question: Question,
    pub expected: Reply,
}

impl Exercise {
    /// Fails unless `reasoner` gives the expected reply.
    pub fn check(&self, reasoner: &Reasoner) -> Verdict {
        let reply = ask(reasoner, &self.question, &patient());
        same(reply.as_ref(), Ok(&self.expected), (&self.question, reasoner.options()))
    }
}

/// Questions of every sort about each query and each name, in random order.
pub fn questions(
    tbox: &[Axiom],
    queries: &[(Concept, Concept)],
    random: &mut Generator,
) -> Vec<Question> {
    let mut all = vec![Question::Classify, Question::IsConsistent];
    let mut batch = queries.to_vec();
    let signature = Signature::of(tbox);
    for name in signature.names.iter().copied().map(Concept::Name) {
        let other = Concept::Name(random.name());
        batch.push((name.clone(), other.clone()));
        all.push(match random.rng.u32(..5) {
            0 => Question::Subsumers(name),
            1 => Question::DirectSubsumers(name),
            2 => Question::IsSatisfiable(name),
            3 => Question::LabelAt(name, random.path(4)),
            _ => Question::Subsumes(name, other),
        });
    }
    for (sub, sup) in queries.iter().cloned() {
        let about = if random.chance(70) { sub.clone() } else { sup.clone() };
        // A name that only the question has is in no node of the taxonomy.
        let mut wider = signature.clone();
        wider.add(&about);
        all.push(match random.rng.u32(..8) {
            0 => Question::Subsumers(about),
            1 if wider.names == signature.names => Question::DirectSubsumers(about),
            2 => Question::IsSatisfiable(about),
            3 => Question::LabelAt(about, random.path(8)),
            4 => Question::Model(about, (0..12).map(|_| random.path(6)).collect()),
            5 => Question::Entails(random.axiom(tbox)),
            _ => Question::Locate(about),
        });
        all.push(Question::Subsumes(sub, sup));
    }
    all.push(Question::SubsumesEach(batch));
    random.rng.shuffle(&mut all);
    all
}

/// The oracle's replies to `questions`.
pub fn exercises(tbox: &[Axiom], questions: Vec<Question>) -> Vec<Exercise> {
    let order = Order::new(tbox);
    questions.into_iter().map(|q| Exercise { expected: order.reply(&q), question: q }).collect()
}

/// The subsumption order on the classes of a TBox, by the oracle.
struct Order<'a> {
    oracle: Oracle<'a>,
    classes: Classes,
    above: BTreeMap<Concept, Classes>,
}

impl<'a> Order<'a> {
    fn new(tbox: &'a [Axiom]) -> Self {
        let names = Signature::of(tbox).names.into_iter().map(Concept::Name);
        let classes = names.chain([Concept::Top, Concept::Bottom]).collect();
        let mut order = Self { oracle: Oracle(tbox), classes, above: BTreeMap::new() };
        order.above = order.classes.iter().map(|c| (c.clone(), order.subsumers(c))).collect();
        order
    }

    /// The classes of the signature above `concept`.
    fn subsumers(&self, concept: &Concept) -> Classes {
        match self.oracle.subsumers(concept) {
            None => self.classes.clone(),
            label => &(&Self::label(label) | &[Concept::Top].into()) & &self.classes,
        }
    }

    fn subsumees(&self, concept: &Concept) -> Classes {
        let is_below = |class: &&Concept| match self.classes.contains(concept) {
            true => self.above[*class].contains(concept),
            false => self.oracle.subsumes(class, concept),
        };
        self.classes.iter().filter(is_below).cloned().collect()
    }

    fn label(names: Names) -> Classes {
        let classes = |names: BTreeSet<Name>| names.into_iter().map(Concept::Name).collect();
        names.map_or([Concept::Bottom].into(), classes)
    }

    /// The place of `concept`, and the classes strictly above and below it.
    fn place(&self, concept: &Concept) -> (Place, Classes, Classes) {
        let above = self.above.get(concept).cloned().unwrap_or_else(|| self.subsumers(concept));
        let below = self.subsumees(concept);
        let equivalent = &above & &below;
        let (above, below) = (&above - &equivalent, &below - &equivalent);
        let at_most = |c: &Concept, d: &Concept| self.above[c].contains(d);
        let less = |c: &Concept, d: &Concept| at_most(c, d) && !at_most(d, c);
        let node = |c: &Concept| self.above[c].iter().filter(|d| at_most(d, c)).cloned().collect();
        let parents =
            above.iter().filter(|c| !above.iter().any(|d| less(d, c))).map(node).collect();
        let children =
            below.iter().filter(|c| !below.iter().any(|d| less(c, d))).map(node).collect();
        (Place { equivalent, parents, children }, above, below)
    }

    fn reply(&self, question: &Question) -> Reply {
        let oracle = self.oracle;
        let answer = |yes| if yes { Answer::Yes } else { Answer::No };
        let one = |yes| Reply::Answers(vec![answer(yes)]);
        match question {
            Question::Classify => {
                Reply::Taxonomy(self.classes.iter().map(|c| (c.clone(), self.place(c))).collect())
            }
            Question::IsConsistent => one(oracle.is_satisfiable(&Concept::Top)),
            Question::IsSatisfiable(c) => one(oracle.is_satisfiable(c)),
            Question::Subsumes(c, d) => one(oracle.subsumes(c, d)),
            Question::SubsumesEach(all) => {
                Reply::Answers(all.iter().map(|(c, d)| answer(oracle.subsumes(c, d))).collect())
            }
            Question::Entails(axiom) => one(oracle.entails(axiom)),
            Question::Subsumers(c) => Reply::Classes(self.subsumers(c)),
            Question::DirectSubsumers(c) => {
                Reply::Classes(self.place(c).0.parents.into_iter().flatten().collect())
            }
            Question::Locate(c) => Reply::Place(self.place(c).0),
            Question::LabelAt(c, path) => {
                Reply::Classes(Self::label(oracle.model(c, path).label_at(path)))
            }
            Question::Model(c, paths) => {
                let model = oracle.model(c, &paths.concat());
                Reply::Labels(paths.iter().map(|path| Self::label(model.label_at(path))).collect())
            }
        }
    }
}

/// The library's reply.
pub fn ask(reasoner: &Reasoner, question: &Question, control: &Control) -> fl0::Result<Reply> {
    let o = reasoner.ontology();
    let one = |answer| Reply::Answers(vec![answer]);
    Ok(match question {
        Question::Classify => read_taxonomy(reasoner, &*reasoner.classify(control)?),
        Question::IsConsistent => one(reasoner.is_consistent(control)?),
        Question::IsSatisfiable(c) => one(reasoner.is_satisfiable(c.build(o), control)?),
        Question::Subsumes(c, d) => one(reasoner.subsumes(c.build(o), d.build(o), control)?),
        Question::SubsumesEach(all) => {
            let pairs: Vec<_> = all.iter().map(|(c, d)| (c.build(o), d.build(o))).collect();
            Reply::Answers(reasoner.subsumes_each(&pairs, control)?)
        }
        Question::Entails(axiom) => one(reasoner.entails(axiom.build(o), control)?),
        Question::Subsumers(c) => {
            let mut found = reasoner.subsumers(c.build(o), control)?;
            assert!(found.is_sorted(), "subsumers are sorted by id");
            found.retain(|&c| o.mentions(c) || c == Class::THING || c == Class::NOTHING);
            Reply::Classes(read_classes(reasoner, &found))
        }
        Question::DirectSubsumers(c) => {
            Reply::Classes(read_classes(reasoner, &reasoner.direct_subsumers(c.build(o), control)?))
        }
        Question::Locate(c) => {
            let position = reasoner.locate(c.build(o), control)?;
            let (node, taxonomy) = (position.equivalent(), reasoner.classify(control)?);
            let around = [position.parents(), position.children()];
            Reply::Place(read_place(reasoner, &taxonomy, node, around))
        }
        Question::LabelAt(c, path) => {
            let label = reasoner.label_at(c.build(o), &path.build(o), control)?;
            Reply::Classes(read_classes(reasoner, &label))
        }
        Question::Model(c, paths) => {
            let model = reasoner.model(c.build(o), usize::MAX, control)?;
            let label = |path: &Vec<Role>| read_classes(reasoner, walk(&model, &path.build(o)));
            Reply::Labels(paths.iter().map(label).collect())
        }
    })
}

/// The label at `path` in a model that was not cut.
fn walk<'m>(model: &'m Model, path: &[fl0::Role]) -> &'m [Class] {
    let is_bottom = |node: usize| model.nodes()[node].is_bottom();
    let step = |node, &role| match is_bottom(node) {
        true => node,
        false => model.child(node, role).expect("every node has a child for every role"),
    };
    let end = path.iter().fold(0, step);
    if is_bottom(end) { &[Class::NOTHING] } else { model.nodes()[end].label() }
}

fn read_classes(reasoner: &Reasoner, classes: &[Class]) -> Classes {
    let set: Classes = classes.iter().map(|&c| read_concept(reasoner.ontology(), c)).collect();
    assert_eq!(set.len(), classes.len(), "a class is listed twice");
    set
}

fn read_place(
    reasoner: &Reasoner,
    taxonomy: &Taxonomy,
    node: Option<Node>,
    around: [&[Node]; 2],
) -> Place {
    let classes = |&node: &Node| read_classes(reasoner, taxonomy.classes(node));
    let [parents, children] = around.map(|nodes| {
        let set: BTreeSet<Classes> = nodes.iter().map(classes).collect();
        assert_eq!(set.len(), nodes.len(), "a node is listed twice");
        set
    });
    Place { equivalent: node.iter().flat_map(classes).collect(), parents, children }
}

fn read_taxonomy(reasoner: &Reasoner, taxonomy: &Taxonomy) -> Reply {
    assert_eq!(taxonomy.node_of(Class::THING), Some(taxonomy.top()));
    assert_eq!(taxonomy.node_of(Class::NOTHING), Some(taxonomy.bottom()));
    assert_eq!(taxonomy.is_consistent(), taxonomy.top() != taxonomy.bottom());
    assert_eq!(taxonomy.nodes().count(), taxonomy.node_count());
    let members = |nodes: Vec<Node>| {
        let classes: Vec<_> = nodes.iter().flat_map(|&n| taxonomy.classes(n)).copied().collect();
        read_classes(reasoner, &classes)
    };
    let mut places = BTreeMap::new();
    for node in taxonomy.nodes() {
        assert_eq!(taxonomy.node_at(node.index()), Some(node));
        assert!(taxonomy.classes(node).is_sorted() && !taxonomy.classes(node).is_empty());
        for &class in taxonomy.classes(node) {
            assert_eq!(taxonomy.node_of(class), Some(node));
            let around = [taxonomy.parents(node), taxonomy.children(node)];
            let place = read_place(reasoner, taxonomy, Some(node), around);
            let (above, below) = (taxonomy.ancestors(node), taxonomy.descendants(node));
            let entry = (place, members(above), members(below));
            places.insert(read_concept(reasoner.ontology(), class), entry);
        }
    }
    Reply::Taxonomy(places)
}
