//! Mutations of the cases that have once failed. Blind generation almost never meets
//! such faults, which need several rare things at once.
//!
//! `failed.txt` has those cases, with an empty line between them. They use no property that a chain
//! implies, so each mutation is in OWL 2 DL.

use fastrand::Rng;

use crate::case::{Case, Tree, leaf, node};
use crate::generate;

/// Keywords that can take each other's place.
const SWAPS: [[&str; 2]; 4] = [
    ["ObjectSomeValuesFrom", "ObjectAllValuesFrom"],
    ["ObjectUnionOf", "ObjectIntersectionOf"],
    ["SubClassOf", "EquivalentClasses"],
    ["ObjectPropertyDomain", "ObjectPropertyRange"],
];

fn parse(line: &str) -> Tree {
    let mut open = vec![(String::new(), Vec::new())];
    for word in line.replace('(', "( ").replace(')', " ) ").split_whitespace() {
        let tree = match word.strip_suffix('(') {
            Some(keyword) => {
                open.push((keyword.into(), Vec::new()));
                continue;
            }
            None if word == ")" => open.pop().map(|(head, all)| node(&head, all)).unwrap(),
            None => leaf(word),
        };
        open.last_mut().unwrap().1.push(tree);
    }
    open.remove(0).1.remove(0)
}

pub fn failed() -> Vec<Case> {
    let case = |text: &str| {
        let axioms = text.lines().filter(|line| !line.starts_with('#')).map(parse).collect();
        Case { axioms, questions: Vec::new(), is_horn: false }
    };
    include_str!("failed.txt").split("\n\n").map(case).collect()
}

fn parts(tree: &Tree) -> Vec<Tree> {
    tree.operands.iter().flat_map(parts).chain([tree.clone()]).collect()
}

/// Changes one place in `tree`, with something from `pool`.
fn change(tree: &mut Tree, pool: &[Tree], random: &mut Rng) {
    if !tree.operands.is_empty() && random.u8(..4) > 0 {
        let (place, before) = (random.usize(..tree.operands.len()), tree.clone());
        change(&mut tree.operands[place], pool, random);
        // The OWL API would merge two equal operands.
        if before.operands.contains(&tree.operands[place]) {
            *tree = before;
        }
    } else if let Some(pair) =
        SWAPS.iter().find(|pair| pair.contains(&&*tree.head) && random.bool())
    {
        tree.head = pair[usize::from(pair[0] == tree.head)].into();
    } else if tree.entity() == Some("ObjectProperty") && random.bool() {
        *tree = node("ObjectInverseOf", [tree.clone()]);
    } else {
        let fits = |other: &&Tree| match tree.is_concept() {
            true => other.is_concept(),
            false => tree.entity().is_some() && other.entity() == tree.entity(),
        };
        let others: Vec<&Tree> = pool.iter().filter(fits).collect();
        *tree = random.choice(others).unwrap_or(tree).clone();
    }
}

pub fn case(mut random: Rng) -> Case {
    let mut case = random.choice(failed()).unwrap();
    let other = generate::dense(random.fork(), false);
    let pool: Vec<Tree> = case.axioms.iter().flat_map(parts).collect();
    for _ in 0..random.usize(1..=4) {
        let place = random.usize(..case.axioms.len());
        match random.u8(..6) {
            0 if case.axioms.len() > 2 => drop(case.axioms.remove(place)),
            1 | 2 => case.axioms.extend(random.choice(&other.axioms).cloned()),
            _ => {
                let mut axiom = case.axioms[place].clone();
                change(&mut axiom, &pool, &mut random);
                if !axiom.to_string().contains("ObjectInverseOf(ObjectInverseOf") {
                    case.axioms.push(axiom);
                    random.bool().then(|| case.axioms.swap_remove(place));
                }
            }
        }
    }
    random.shuffle(&mut case.axioms);
    Case { questions: other.questions, ..case }
}
