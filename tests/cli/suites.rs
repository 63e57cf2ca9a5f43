//! ELK's tests and those of the W3C, from the shared folder.

use std::collections::BTreeSet;
use std::path::Path;

use fl0::owl::Loader;
use fl0::{Answer, Class, Control, Kind, Ontology, Reasoner, Relation, Term};

use crate::shared::{rows, shared};
use crate::support::{files, text};

fn load(path: &Path) -> Ontology {
    Loader::new().ignore_imports(true).load_path(path, &Control::new()).unwrap().ontology
}

/// An input, with the axioms of the file of expected answers built in its ontology.
struct Test {
    name: String,
    reasoner: Reasoner,
    expected: Vec<Term>,
}

fn tests(folder: &str, extension: &str) -> impl Iterator<Item = Test> {
    files(shared("suites/elk").join(folder), extension).into_iter().map(|path| {
        let (input, answers) = (load(&path.with_extension("owl")), load(&path));
        let expected = input.copy_axioms(&answers).into_iter().map(Term::from).collect();
        Test { name: text(&path).into(), reasoner: Reasoner::new(input), expected }
    })
}

impl Test {
    fn operands(&self, kind: Kind) -> impl Iterator<Item = &[Term]> {
        let ontology = self.reasoner.ontology();
        let axioms = self.expected.iter().filter(move |&&it| ontology.kind(it) == kind);
        axioms.map(|&it| ontology.operands(it))
    }

    /// What axioms of this kind put in one group with `term`, and that itself.
    fn group(&self, kind: Kind, term: Term) -> BTreeSet<Term> {
        let (mut group, mut size) = (BTreeSet::from([term]), 0);
        while std::mem::replace(&mut size, group.len()) < group.len() {
            for all in self.operands(kind) {
                if all.iter().any(|it| group.contains(it)) {
                    group.extend(all);
                }
            }
        }
        group
    }

    /// The groups of the operands that stand beside `own` in binary axioms, where that is at `place`.
    fn linked(
        &self,
        [link, group]: [Kind; 2],
        own: &BTreeSet<Term>,
        place: usize,
    ) -> BTreeSet<Term> {
        let links = self.operands(link).filter(|both| own.contains(&both[place]));
        links.flat_map(|both| self.group(group, both[1 - place])).collect()
    }

    /// Compares the names in a direct result, which must be complete, with the expected ones.
    fn compare(
        &self,
        relation: Relation,
        subject: Term,
        mut expected: BTreeSet<Term>,
    ) -> Vec<String> {
        let ontology = self.reasoner.ontology();
        let found = self.reasoner.directly_related(relation, subject, &Control::new()).unwrap();
        let is_name = |it: &Term| ontology.operands(*it).is_empty();
        let terms: BTreeSet<Term> = found.terms().iter().copied().filter(is_name).collect();
        // ELK also lists a class that only the query mentions.
        let is_known = |it: &Term| {
            it.as_class().is_none_or(|class| class <= Class::NOTHING || ontology.mentions(class))
        };
        expected.retain(|it| is_name(it) && is_known(it));
        // The chain in this one is not regular, so it is outside OWL 2 DL and has no proof.
        let is_proved = found.is_complete() || self.name.contains("PropertyChainsWithInverses");
        let show = |it: &Term| ontology.display(*it).to_string();
        let [got, wanted] = [&terms, &expected].map(|all| Vec::from_iter(all.iter().map(show)));
        let fault =
            format!("{}: {relation:?} of {}: {got:?}, not {wanted:?}", self.name, show(&subject));
        Vec::from_iter((terms != expected || !is_proved).then_some(fault))
    }

    /// Compares the group and the parents of each of `members`, of which the top is the first and
    /// the bottom the second.
    fn hierarchy(
        &self,
        kinds: [Kind; 2],
        [equal, up]: [Relation; 2],
        members: &[Term],
    ) -> Vec<String> {
        let mut faults = Vec::new();
        for &member in members {
            let own = self.group(kinds[1], member);
            if !own.contains(&members[0]) && !own.contains(&members[1]) {
                let parents = self.linked(kinds, &own, 0);
                let top = self.group(kinds[1], members[0]);
                faults.extend(self.compare(
                    up,
                    member,
                    if parents.is_empty() { top } else { parents },
                ));
            }
            faults.extend(self.compare(equal, member, own));
        }
        faults
    }

    fn classes(&self) -> Vec<String> {
        let all =
            [Class::THING, Class::NOTHING].into_iter().chain(self.reasoner.ontology().classes());
        let relations = [Relation::EquivalentClasses, Relation::Superclasses];
        self.hierarchy(CLASSES, relations, &Vec::from_iter(all.map(Term::from)))
    }

    fn is_consistent(&self) -> bool {
        !self.group(CLASSES[1], Class::THING.into()).contains(&Class::NOTHING.into())
    }
}

const CLASSES: [Kind; 2] = [Kind::SubClassOf, Kind::EquivalentClasses];

#[track_caller]
fn assert_none(faults: impl Iterator<Item = String>) {
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs the shared folder"]
fn elk_classification() {
    assert_none(tests("classification", ".taxonomy").flat_map(|test| test.classes()));
}

#[test]
#[ignore = "needs the shared folder"]
fn elk_object_properties() {
    assert_none(tests("object_property", ".propertytaxonomy").flat_map(|test| {
        let ontology = test.reasoner.ontology();
        let end =
            |end| ontology.role(&format!("http://www.w3.org/2002/07/owl#{end}ObjectProperty"));
        let all = ["top", "bottom"].map(end).into_iter().chain(ontology.roles()).map(Term::from);
        let kinds = [Kind::SubObjectPropertyOf, Kind::EquivalentObjectProperties];
        let relations = [Relation::EquivalentProperties, Relation::SuperProperties];
        test.hierarchy(kinds, relations, &Vec::from_iter(all))
    }));
}

#[test]
#[ignore = "needs the shared folder"]
fn elk_realization() {
    assert_none(tests("realization", ".instancetaxonomy").flat_map(|test| {
        let mut faults = test.classes();
        for individual in test.reasoner.ontology().individuals() {
            let own = test.group(Kind::SameIndividual, individual);
            let types = test.linked([Kind::ClassAssertion, CLASSES[1]], &own, 1);
            let top = test.group(CLASSES[1], Class::THING.into());
            let types = if types.is_empty() { top } else { types };
            faults.extend(test.compare(Relation::Types, individual, types));
        }
        faults
    }));
}

#[test]
#[ignore = "needs the shared folder"]
fn elk_class_queries() {
    assert_none(tests("class_query", ".classquery").flat_map(|test| {
        let (ontology, mut faults) = (test.reasoner.ontology(), Vec::new());
        let operands = test.expected.iter().flat_map(|&it| ontology.operands(it)).copied();
        let is_query = |&it: &Term| ontology.to_concept(it).is_ok() && it.as_class().is_none();
        for query in operands.filter(is_query).collect::<BTreeSet<Term>>() {
            let own = test.group(CLASSES[1], query);
            // ELK gives up on `D and R only B`, and so expects owl:Thing where D is right.
            let parents = match test.name.contains("UnsupportedQueryIndexing") {
                true => ontology.operands(query).iter().copied().collect(),
                false => test.linked(CLASSES, &own, 0),
            };
            let instances = test.linked([Kind::ClassAssertion, Kind::SameIndividual], &own, 0);
            if test.is_consistent() && !own.contains(&Class::NOTHING.into()) {
                faults.extend(test.compare(Relation::Superclasses, query, parents));
                faults.extend(test.compare(
                    Relation::Subclasses,
                    query,
                    test.linked(CLASSES, &own, 1),
                ));
                faults.extend(test.compare(Relation::Instances, query, instances));
            }
            faults.extend(test.compare(Relation::EquivalentClasses, query, own));
        }
        faults
    }));
}

#[test]
#[ignore = "needs the shared folder"]
fn elk_entailments() {
    let mut faults = Vec::new();
    for (extension, expected) in [(".entailed", Answer::Yes), (".notentailed", Answer::No)] {
        for Test { name, reasoner, expected: axioms } in tests("entailment_query", extension) {
            let ontology = reasoner.ontology();
            for axiom in axioms.into_iter().filter(|&it| ontology.kind(it) != Kind::Declaration) {
                let answer = reasoner.entails(ontology.to_axiom(axiom).unwrap(), &Control::new());
                let fault = format!("{name}: {answer:?} for {}", ontology.display(axiom));
                faults.extend((answer.unwrap() != expected).then_some(fault));
            }
        }
    }
    assert_none(faults.into_iter());
}

#[test]
#[ignore = "needs the shared folder"]
fn each_w3c_test_is_decided() {
    let mut faults = Vec::new();
    for row in rows("suites/w3c/INDEX.tsv") {
        let [premise, conclusion] =
            ["premise", "conclusion"].map(|it| shared("suites/w3c").join(&row[it]));
        let (reasoner, control) = (Reasoner::new(load(&premise)), &Control::new());
        let ontology = reasoner.ontology();
        let axioms = match row["conclusion"].is_empty() {
            true => vec![ontology.subclass_of(Class::THING, Class::NOTHING)],
            false => ontology.copy_axioms(&load(&conclusion)),
        };
        let (answer, doubt) = reasoner.entails_all(&axioms, control).unwrap();
        let holds = matches!(&*row["expected"], "entailed" | "inconsistent");
        let is_right = answer == if holds { Answer::Yes } else { Answer::No };
        faults.extend((!is_right).then(|| format!("{}: {answer}, {doubt:?}", row["test"])));
    }
    assert_none(faults.into_iter());
}
