//! The engine gives the oracle's answers, in every mode and whatever was asked before.

use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use fl0::{Cancel, Control, Error};

use crate::bridge::{MODES, mode, reasoner};
use crate::oracle::{Case, Generator, for_each_case, same};
use crate::questions::{Exercise, Question, ask, exercises, questions};

/// All sorts of questions about a case, and the generator for further choices.
fn exam(case: &Case) -> (Vec<Exercise>, Generator) {
    let mut random = Generator::new(case.seed);
    (exercises(&case.tbox, questions(&case.tbox, &case.queries, &mut random)), random)
}

#[test]
fn taxonomies_and_complex_queries_in_every_mode() {
    for_each_case(1000, |case| {
        let tests = case.queries.iter().cloned().map(|(sub, sup)| Question::Subsumes(sub, sup));
        let exam = exercises(&case.tbox, tests.chain([Question::Classify]).collect());
        // The default, and a quarter of the one-thread modes. Starting threads takes longest.
        let turn = case.seed / 8;
        let modes = (0..8).map(|i| (turn + i * 4 + i / 2) % 32).chain([0, 32 + turn % 32]);
        modes
            .map(|m| reasoner(&case.tbox, mode(m)))
            .try_for_each(|reasoner| exam.iter().try_for_each(|exercise| exercise.check(&reasoner)))
    });
}

#[test]
fn questions_before_and_after_classification() {
    for_each_case(400, |case| {
        let (mut exam, mut random) = exam(case);
        for number in [0, random.rng.u64(..MODES), random.rng.u64(..MODES / 2)] {
            let reasoner = reasoner(&case.tbox, mode(number));
            let classifies =
                |e: &&Exercise| matches!(e.question, Question::Classify | Question::Locate(_));
            exam.iter().filter(|e| !classifies(e)).try_for_each(|e| e.check(&reasoner))?;
            random.rng.shuffle(&mut exam);
            exam.iter().filter(classifies).chain(&exam).try_for_each(|e| e.check(&reasoner))?;
        }
        Ok(())
    });
}

#[test]
fn each_question_as_the_first() {
    for_each_case(600, |case| {
        let (exam, mut random) = exam(case);
        let options = mode(random.rng.u64(..MODES / 2));
        exam.iter().try_for_each(|exercise| exercise.check(&reasoner(&case.tbox, options)))
    });
}

/// A control that stops a call at some point: by progress report, by memory or by time.
fn interrupting(random: &mut Generator) -> Control {
    match random.rng.u32(..3) {
        0 => {
            let (cancel, reports) = (Cancel::new(), AtomicU32::new(0));
            let last = random.rng.u32(..3);
            Control::new().cancel(&cancel).progress(move |_| {
                if reports.fetch_add(1, Ordering::Relaxed) == last {
                    cancel.cancel();
                }
            })
        }
        1 => Control::new().max_memory((1 << random.rng.u32(6..16)) + random.rng.usize(..500)),
        _ => {
            let most = 1 << random.rng.u32(10..20);
            Control::new().timeout(Duration::from_nanos(random.rng.u64(..most)))
        }
    }
}

#[test]
fn interrupts_leave_the_reasoner_correct() {
    let stops = AtomicU32::new(0);
    for_each_case(600, |case| {
        let (exam, mut random) = exam(case);
        let reasoner = reasoner(&case.tbox, mode(random.rng.u64(..MODES)));
        for exercise in &exam {
            for _ in 0..3 {
                match ask(&reasoner, &exercise.question, &interrupting(&mut random)) {
                    Err(Error::Cancelled | Error::TimedOut(_) | Error::MemoryLimit(_)) => {
                        stops.fetch_add(1, Ordering::Relaxed);
                    }
                    reply => same(&reply?, &exercise.expected, &exercise.question)?,
                }
            }
            if random.chance(50) {
                exercise.check(&reasoner)?;
            }
        }
        exam.iter().try_for_each(|exercise| exercise.check(&reasoner))
    });
    assert!(stops.into_inner() > 0, "no call was interrupted");
}

#[test]
fn many_threads_share_one_reasoner() {
    for_each_case(200, |case| {
        let (exam, mut random) = exam(case);
        let reasoner = reasoner(&case.tbox, mode(random.rng.u64(..MODES)));
        let start = std::sync::Barrier::new(5);
        let sit = |first: usize| {
            start.wait();
            let mut turn = exam.iter().cycle().skip(first).take(exam.len());
            turn.try_for_each(|exercise| exercise.check(&reasoner))
        };
        std::thread::scope(|scope| {
            let threads = [0, 0, 3, 8].map(|first| scope.spawn(move || sit(first)));
            // One caller's interrupts must not reach the others.
            start.wait();
            for exercise in &exam {
                if let Ok(reply) = ask(&reasoner, &exercise.question, &interrupting(&mut random)) {
                    same(&reply, &exercise.expected, &exercise.question)?;
                }
            }
            threads.into_iter().try_for_each(|thread| thread.join().expect("it does not panic"))
        })
    });
}
