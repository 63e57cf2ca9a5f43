//! After any edits a reasoner answers as the oracle does, and as a fresh reasoner does.

use crate::bridge::{Build, MODES, mode, patient, reasoner};
use crate::oracle::{Axiom, Generator, Oracle, for_each_case, same};
use crate::questions::{Question, ask, exercises, questions};

#[test]
fn walks_of_edits_and_questions() {
    for_each_case(600, |case| {
        let mut random = Generator::new(case.seed);
        let options = mode(random.rng.u64(..MODES));
        // Each edit switches one axiom of the case, so that shrinking the case shrinks the walk.
        let mut pool = case.tbox.clone();
        pool.push(Axiom::Declare(random.name()));
        let mut tbox: Vec<Axiom> = pool.iter().filter(|_| random.chance(75)).cloned().collect();
        let mut edited = reasoner(&tbox, options);
        let mut history = vec![format!("start with {tbox:?}")];
        for _ in 0..8 {
            let mut asked = questions(&tbox, &case.queries, &mut random);
            asked.truncate(random.rng.usize(..5));
            if random.chance(70) {
                asked.insert(random.rng.usize(..=asked.len()), Question::Classify);
            }
            let fresh = reasoner(&tbox, options);
            for question in &asked {
                history.push(format!("{question:?}"));
                let [got, expected] = [&edited, &fresh].map(|r| ask(r, question, &patient()));
                same(got?, expected?, (&history, options))?;
            }
            for _ in 0..random.rng.usize(1..3) {
                let axiom = &pool[random.rng.usize(..pool.len())];
                let built = axiom.build(edited.ontology());
                if tbox.contains(axiom) {
                    history.push(format!("remove {axiom:?}"));
                    tbox.retain(|other| other != axiom);
                    same([edited.remove(built), edited.remove(built)], [true, false], &history)?;
                } else {
                    history.push(format!("add {axiom:?}"));
                    tbox.push(axiom.clone());
                    same([edited.add(built)?, edited.add(built)?], [true, false], &history)?;
                }
            }
        }
        if Oracle(&tbox).is_quick() {
            for exercise in exercises(&tbox, questions(&tbox, &case.queries, &mut random)) {
                exercise.check(&edited).map_err(|fault| format!("{history:?}\n{fault}"))?;
            }
        }
        Ok(())
    });
}
