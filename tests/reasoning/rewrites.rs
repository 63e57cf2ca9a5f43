//! What is kept of axioms beyond FL⊥, and the fragment that a TBox falls in.

use fl0::{Answer, Class, Concept, Fragment, Kind, Ontology, Reasoner, Term};

use crate::bridge::{ontology, patient};
use crate::oracle::tbox;

/// Builds a term from prefix notation, such as `sub or A B not C`. Roles are in lower case.
fn term<'a>(o: &Ontology, words: &mut impl Iterator<Item = &'a str>) -> Term {
    let (kind, arity) = match words.next().expect("an operand") {
        "sub" => (Kind::SubClassOf, 2),
        "same" => (Kind::EquivalentClasses, 2),
        "split" => (Kind::DisjointUnion, 3),
        "range" => (Kind::ObjectPropertyRange, 2),
        "domain" => (Kind::ObjectPropertyDomain, 2),
        "and" => (Kind::ObjectIntersectionOf, 2),
        "or" => (Kind::ObjectUnionOf, 2),
        "not" => (Kind::ObjectComplementOf, 1),
        "only" => (Kind::ObjectAllValuesFrom, 2),
        "some" => (Kind::ObjectSomeValuesFrom, 2),
        "inverse" => (Kind::ObjectInverseOf, 1),
        "min" => (Kind::ObjectMinCardinality, 3),
        "max" => (Kind::ObjectMaxCardinality, 3),
        "exactly" => (Kind::ObjectExactCardinality, 3),
        "⊤" => return Class::THING.into(),
        "⊥" => return Class::NOTHING.into(),
        "any" => return o.role("http://www.w3.org/2002/07/owl#topObjectProperty").into(),
        role @ ("r" | "s") => return o.role(role).into(),
        name => return o.leaf(Kind::Number, name).unwrap_or_else(|_| o.class(name).into()),
    };
    let operands: Vec<Term> = (0..arity).map(|_| term(o, words)).collect();
    o.term(kind, &operands).unwrap()
}

fn axiom(o: &Ontology, text: &str) -> fl0::Axiom {
    o.to_axiom(term(o, &mut text.split_whitespace())).unwrap()
}

/// Checks the number of skipped axioms and some answers, also on the extracted ontology.
fn check(axioms: &str, skipped: usize, questions: &[(&str, Answer)]) {
    let mut ontology = Ontology::new();
    for text in axioms.split(';') {
        ontology.add(axiom(&ontology, text)).unwrap();
    }
    assert_eq!(ontology.skipped().len(), skipped, "{axioms}");
    let extracted = crate::bridge::in_fl(ontology.extract());
    assert_eq!(extracted.ontology().skipped(), [], "{axioms}");
    let reasoner = crate::bridge::in_fl(ontology);
    for &(question, expected) in questions {
        let ask = |r: &Reasoner| r.entails(axiom(r.ontology(), question), &patient()).unwrap();
        assert_eq!(ask(&reasoner), expected, "{axioms} ⊨ {question}");
        assert_eq!(ask(&extracted) == Answer::Yes, expected == Answer::Yes, "{axioms}: {question}");
    }
}

use Answer::{No, Unknown, Yes};

#[test]
fn unions_on_the_left_are_exact_at_any_depth() {
    check("sub or A B C", 0, &[("sub A C", Yes), ("sub B C", Yes), ("sub C A", No)]);
    check("sub and X or A B C", 0, &[("sub and B X C", Yes), ("sub B C", No)]);
    check("sub only r or A B C", 0, &[("sub only r B C", Yes), ("sub only r X C", No)]);
}

#[test]
fn complements_on_the_right_are_exact_at_any_depth() {
    check("sub A not B", 0, &[("sub and A B ⊥", Yes), ("sub B not A", Yes), ("sub A ⊥", No)]);
    check("range r not B", 0, &[("sub only r B only r ⊥", Yes), ("sub only s B only s ⊥", No)]);
    check("sub A not or B C", 0, &[("sub and A C ⊥", Yes), ("sub and B C ⊥", No)]);
}

#[test]
fn counting_to_zero_or_one_is_exact() {
    check("sub A max 0 r ⊤", 0, &[("sub A only r ⊥", Yes), ("sub A only s ⊥", No)]);
    check("sub A max 0 r B", 0, &[("sub and A only r B only r ⊥", Yes), ("sub A only r ⊥", No)]);
    check("same A exactly 0 r ⊤", 0, &[("sub only r ⊥ A", Yes)]);
    check("sub A min 0 r B", 0, &[("sub A B", No)]);
    for needs_one in ["sub A some r ⊤", "sub A min 1 r ⊤"] {
        check(needs_one, 0, &[("sub and A only r ⊥ ⊥", Yes), ("sub and A only r B ⊥", No)]);
    }
}

#[test]
fn the_parts_that_follow_are_kept() {
    check("sub A and B some r C", 1, &[("sub A B", Yes), ("sub A C", Unknown)]);
    check("sub A only r and B some s C", 1, &[("sub A only r B", Yes)]);
    check("same A or B C", 1, &[("sub B A", Yes), ("sub A B", Unknown)]);
    check("same A and B some r C", 1, &[("sub A B", Yes)]);
    check("sub or A some r B C", 1, &[("sub A C", Yes)]);
    check("split A B C", 1, &[("sub B A", Yes), ("sub and B C ⊥", Yes)]);
    check("sub A exactly 1 r ⊤", 1, &[("sub and A only r ⊥ ⊥", Yes)]);
}

#[test]
fn a_weakened_left_side_proves_nothing() {
    check("sub and A some r B C; sub X A", 1, &[("sub X C", No)]);
    check("sub and A not B C; sub X A", 1, &[("sub X C", Unknown)]);
}

#[test]
fn inverse_and_universal_roles_are_not_role_names() {
    check("sub A only inverse r B", 1, &[]);
    check("sub A only any B", 1, &[("sub A B", Unknown)]);
}

#[test]
fn questions_beyond_the_logic_are_answered_when_they_can_be() {
    check(
        "sub A C; sub B C; sub D only r ⊥",
        0,
        &[
            ("sub or A B C", Yes),
            ("sub A or C D", Yes),
            ("sub C or A B", No),
            ("sub and A some r B C", Yes),
            ("sub and D some r ⊤ ⊥", Yes),
            ("domain r A", No),
            ("sub A some r B", Unknown),
        ],
    );
}

#[test]
fn a_batch_shares_its_stand_ins_and_knows_what_was_asserted() {
    let mut o = Ontology::new();
    for text in ["sub A only r not B", "sub C A"] {
        o.add(axiom(&o, text)).unwrap();
    }
    let concept = |text: &str| o.to_concept(term(&o, &mut text.split_whitespace())).unwrap();
    let pairs = [("A", "only r not B"), ("C", "or A B"), ("or A B", "C"), ("A", "or B C")];
    let pairs = pairs.map(|(sub, sup)| (concept(sub), concept(sup)));
    assert_eq!(
        crate::bridge::in_fl(o).subsumes_each(&pairs, &patient()).unwrap(),
        [Yes, Yes, No, No]
    );
}

#[test]
fn a_long_list_of_disjoint_classes_keeps_every_pair_apart() {
    for count in [8, 9, 17, 37] {
        let mut ontology = Ontology::new();
        let classes = ontology.fresh_classes(count);
        ontology.add(ontology.disjoint(classes.iter().copied())).unwrap();
        let reasoner = crate::bridge::in_fl(ontology);
        for &one in &classes {
            for &other in &classes {
                let both: Concept = reasoner.ontology().and([one, other]);
                let expected = if one == other { Yes } else { No };
                assert_eq!(reasoner.is_satisfiable(both, &patient()).unwrap(), expected);
            }
        }
    }
}

#[test]
fn the_smallest_fragment_is_named() {
    for (text, expected) in [
        ("A & B < r.s.C", Fragment::HornFl0),
        ("A < r.top; B & top < C; bot < A", Fragment::HornFl0),
        ("r.A < B", Fragment::Fl0),
        ("A = r.B", Fragment::Fl0),
        ("A & B < bot", Fragment::HornFlBottom),
        ("top < r.A", Fragment::HornFlBottom),
        ("r.top < A", Fragment::HornFlBottom),
        ("A & r.B < bot", Fragment::HornFlBottom),
        ("r.A & s.B < bot", Fragment::HornFlBottomPlus),
        ("r.s.A < bot", Fragment::HornFlBottomPlus),
        ("r.A < B; A < s.bot", Fragment::FlBottom),
    ] {
        assert_eq!(ontology(&tbox(text)).fragment(), expected, "{text}");
    }
}
