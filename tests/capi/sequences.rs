//! Seeded random sequences of C calls, with misuse, cancellation and threads, against the oracle.

use std::collections::BTreeSet;
use std::ptr::{null, null_mut};
use std::sync::Barrier;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use crate::host::*;
use crate::oracle::{Axiom, Case, Concept, Generator, Name, Names, Oracle, Role, Signature};
use crate::oracle::{Verdict, for_each_case, same};

#[derive(Debug, Clone)]
enum Question {
    Subsumes(Concept, Concept),
    Each(Vec<(Concept, Concept)>),
    Entails(Axiom),
    Satisfiable(Concept),
    Consistent,
    Subsumers(Concept),
    LabelAt(Concept, Vec<Role>),
    WalkModel(Concept, Vec<Role>),
    Explain(Concept, Concept),
    CounterExample(Concept, Concept),
    Taxonomy,
}

#[derive(Debug, PartialEq)]
enum Reply {
    Truths(Vec<bool>),
    Names(Names),
    /// The subsumers of ⊤, and of each class of the signature.
    Hierarchy(BTreeSet<(Option<Name>, Names)>),
}

impl Question {
    fn draw(random: &mut Generator, case: &Case) -> Self {
        let pair = random.rng.choice(&case.queries).cloned();
        let (sub, sup) = pair.unwrap_or((Concept::Top, Concept::Bottom));
        match random.rng.u32(..12) {
            0 => Self::Subsumes(sub, sup),
            1 => Self::Each(case.queries.clone()),
            2 => Self::Entails(Axiom::Equivalent(vec![sub.clone(), Concept::And(vec![sub, sup])])),
            3 => Self::Satisfiable(sub),
            4 => Self::Consistent,
            5 => Self::Subsumers(sub),
            6 => Self::LabelAt(sub, random.path(3)),
            7 => Self::WalkModel(sub, random.path(3)),
            8 => Self::Explain(sub, sup),
            9 => Self::CounterExample(sub, sup),
            _ => Self::Taxonomy,
        }
    }

    fn expected(&self, tbox: &[Axiom]) -> Reply {
        let oracle = Oracle(tbox);
        let truth = |truth| Reply::Truths(vec![truth]);
        match self {
            Self::Subsumes(sub, sup) | Self::Explain(sub, sup) | Self::CounterExample(sub, sup) => {
                truth(oracle.subsumes(sub, sup))
            }
            Self::Each(pairs) => {
                Reply::Truths(pairs.iter().map(|(c, d)| oracle.subsumes(c, d)).collect())
            }
            Self::Entails(axiom) => truth(oracle.entails(axiom)),
            Self::Satisfiable(concept) => truth(oracle.is_satisfiable(concept)),
            Self::Consistent => truth(oracle.is_satisfiable(&Concept::Top)),
            Self::Subsumers(concept) => Reply::Names(oracle.subsumers(concept)),
            Self::LabelAt(concept, path) | Self::WalkModel(concept, path) => {
                Reply::Names(oracle.model(concept, path).label_at(path))
            }
            Self::Taxonomy => {
                let classes = Signature::of(tbox).names.into_iter().map(Some).chain([None]);
                let above = |name: Option<Name>| {
                    oracle.subsumers(&name.map_or(Concept::Top, Concept::Name))
                };
                Reply::Hierarchy(classes.map(|name| (name, above(name))).collect())
            }
        }
    }

    fn ask(&self, host: &Host, control: *const fl0_control) -> Called<Reply> {
        let (reasoner, id) = (host.0, |concept| host.concept(concept));
        let roles = |path: &[Role]| path.iter().map(|&role| host.role(role)).collect::<Vec<_>>();
        let names = |list| Reply::Names(host.names(&take(list)));
        let answer = match self {
            Self::Subsumes(sub, sup) => {
                get!(fl0_reasoner_subsumes(reasoner, id(sub), id(sup), control))
            }
            Self::Entails(axiom) => {
                get!(fl0_reasoner_entails(reasoner, host.axiom(axiom), control))
            }
            Self::Satisfiable(concept) => {
                get!(fl0_reasoner_is_satisfiable(reasoner, id(concept), control))
            }
            Self::Consistent => get!(fl0_reasoner_is_consistent(reasoner, control)),
            Self::Each(pairs) => {
                let (subs, sups): (Vec<_>, Vec<_>) =
                    pairs.iter().map(|(c, d)| (id(c), id(d))).unzip();
                let mut answers = vec![FL0_UNKNOWN; pairs.len()];
                let (subs, sups, out) = (subs.as_ptr(), sups.as_ptr(), answers.as_mut_ptr());
                done(unsafe {
                    fl0_reasoner_subsumes_each(reasoner, subs, sups, pairs.len(), control, out)
                })?;
                return Ok(truths(&answers));
            }
            Self::Subsumers(concept) => {
                return get!(fl0_reasoner_subsumers(reasoner, id(concept), control)).map(names);
            }
            Self::LabelAt(concept, path) => {
                let path = roles(path);
                let (path, length) = (path.as_ptr(), path.len());
                return get!(fl0_reasoner_label_at(reasoner, id(concept), path, length, control))
                    .map(names);
            }
            Self::WalkModel(concept, path) => {
                let model = get!(fl0_reasoner_model(reasoner, id(concept), usize::MAX, control))?;
                return Ok(Reply::Names(walk(host, model, &roles(path))));
            }
            Self::Explain(sub, sup) => {
                let found = get!(fl0_reasoner_explain(reasoner, id(sub), id(sup), 2, control))?;
                let count = rows(get!(fl0_explanation_justifications(found)).unwrap()).len();
                unsafe { fl0_explanation_free(found) };
                Ok(if count > 0 { FL0_YES } else { FL0_NO })
            }
            Self::CounterExample(sub, sup) => {
                let (mut model, mut path, sub, sup) = (null_mut(), null_mut(), id(sub), id(sup));
                let missing = get!(fl0_reasoner_counter_example(
                    reasoner,
                    sub,
                    sup,
                    usize::MAX,
                    control,
                    &mut model,
                    &mut path
                ))?;
                if !model.is_null() {
                    let label = walk(host, model, &take(path)).expect("an element at the path");
                    assert!(host.names(&[missing]).is_none_or(|name| label.is_disjoint(&name)));
                }
                Ok(if missing == FL0_NONE { FL0_YES } else { FL0_NO })
            }
            Self::Taxonomy => {
                return get!(fl0_reasoner_classify(reasoner, control)).map(|t| hierarchy(host, t));
            }
        };
        Ok(truths(&[answer?]))
    }
}

fn truths(answers: &[fl0_answer]) -> Reply {
    assert!(answers.iter().all(|answer| [FL0_YES, FL0_NO].contains(answer)), "{answers:?}");
    Reply::Truths(answers.iter().map(|&answer| answer == FL0_YES).collect())
}

/// The label at the end of `path`. Frees the model.
fn walk(host: &Host, model: *mut fl0_model, path: &[fl0_id]) -> Names {
    let flags = items(get!(fl0_model_flags(model)).unwrap());
    let inhabited = |node: fl0_node| (flags[node as usize] & FL0_MODEL_BOTTOM == 0).then_some(node);
    let step = |node, &role| inhabited(get!(fl0_model_child(model, node, role)).unwrap());
    let end = inhabited(0).and_then(|root| path.iter().try_fold(root, step));
    let labels = rows(get!(fl0_model_labels(model)).unwrap());
    unsafe { fl0_model_free(model) };
    host.names(&labels[end? as usize])
}

/// Reads the subsumers off the flat tables. Frees the taxonomy.
fn hierarchy(host: &Host, taxonomy: *mut fl0_taxonomy) -> Reply {
    let classes = rows(get!(fl0_taxonomy_classes(taxonomy)).unwrap());
    let parents = rows(get!(fl0_taxonomy_parents(taxonomy)).unwrap());
    let children = rows(get!(fl0_taxonomy_children(taxonomy)).unwrap());
    let mut found = BTreeSet::new();
    for (node, members) in (0..).zip(&classes) {
        assert!(parents[node as usize].iter().all(|&up| children[up as usize].contains(&node)));
        let (mut above, mut stack) = (BTreeSet::new(), parents[node as usize].clone());
        while let Some(up) = stack.pop() {
            stack.extend(parents[up as usize].iter().filter(|_| !above.contains(&up)));
            above.insert(up);
        }
        let ancestors = take(get!(fl0_taxonomy_ancestors(taxonomy, node)).unwrap());
        assert_eq!(above, ancestors.into_iter().collect());
        let subsumers: Vec<_> =
            above.iter().chain([&node]).flat_map(|&n| classes[n as usize].clone()).collect();
        for &class in members.iter().filter(|&&class| class != FL0_NOTHING) {
            assert_eq!(get!(fl0_taxonomy_nodes_of(taxonomy, &class, 1)), Ok(node));
            found.insert((host.names(&[class]).unwrap().pop_first(), host.names(&subsumers)));
        }
    }
    unsafe { fl0_taxonomy_free(taxonomy) };
    Reply::Hierarchy(found)
}

/// One wrong call. It must be refused, and later questions show that it changed nothing.
fn misuse(host: &Host, random: &mut Generator) -> Verdict {
    let (class, role) = (host.class(random.name()), host.role(random.role()));
    let absurd = host.axiom(&Axiom::Sub(Concept::Top, Concept::Bottom));
    let unknown = random.rng.u32(1 << 20..) | 1 << 20;
    let not_concept = [unknown, FL0_NONE, role, absurd][random.rng.usize(..4)];
    let not_axiom = [unknown, FL0_NONE, role, class][random.rng.usize(..4)];
    let (reasoner, choice) = (host.0, random.rng.u32(..8));
    let result = match choice {
        0 => host.add(&[absurd, not_axiom]).map(drop),
        1 => host
            .remove(&[take(get!(fl0_reasoner_axioms(reasoner)).unwrap()), vec![not_axiom]].concat())
            .map(drop),
        2 => {
            let (subs, sups) = ([FL0_THING, class], [FL0_NOTHING, not_concept]);
            get!(fl0_reasoner_add_subclasses(reasoner, subs.as_ptr(), sups.as_ptr(), 2)).map(drop)
        }
        3 => get!(fl0_reasoner_subsumes(reasoner, class, not_concept, null())).map(drop),
        4 => get!(fl0_reasoner_make_all(reasoner, role, not_concept)).map(drop),
        5 => get!(fl0_reasoner_entails(reasoner, not_axiom, null())).map(drop),
        6 => get!(fl0_reasoner_label_at(reasoner, class, &class, 1, null())).map(drop),
        _ => {
            let words =
                [0, 1, 2, 20, 21, 51, 300, role.into(), FL0_RESULT, FL0_RESULT + 9, u64::MAX];
            let code: Vec<u64> = (0..9).map(|_| words[random.rng.usize(..words.len())]).collect();
            // Nine words cannot be five records.
            let mut out = [0; 5];
            done(unsafe {
                fl0_reasoner_make_terms(reasoner, code.as_ptr(), 9, 5, out.as_mut_ptr())
            })
        }
    };
    same(result, Err(FL0_INVALID_ARGUMENT), ("misuse", choice))
}

/// Asks under a control that interferes in some way. A call that ends must have the right answer.
fn disturbed(host: &Host, question: &Question, random: &mut Generator) -> Verdict<Option<Reply>> {
    let (way, mut patience) = (random.rng.u32(..5), random.rng.i32(..).rem_euclid(3));
    let absurd = host.axiom(&Axiom::Sub(Concept::Top, Concept::Bottom));
    let (mut stopped, mut reentered) = (false, Vec::new());
    let mut listener = |control| {
        host.concept(&Concept::all(&[Role(0)], Concept::Name(Name(30))));
        reentered.push(host.add(&[absurd]).map(drop));
        reentered.push(get!(fl0_reasoner_is_consistent(host.0, null())).map(drop));
        patience -= 1;
        stopped |= patience < 0 && way < 2;
        !stopped || (way == 1 && unsafe { fl0_control_cancel(control) } == FL0_OK)
    };
    let memory = random.rng.u64(1..20_000);
    let result = listening(&mut listener, |control| {
        match way {
            2 => done(unsafe { fl0_control_cancel(control) })?,
            3 => done(unsafe { fl0_control_set_max_memory(control, memory) })?,
            _ => {}
        }
        question.ask(host, control)
    });
    reentered.into_iter().try_for_each(|call| same(call, Err(FL0_BUSY), "in a callback"))?;
    match result {
        Ok(reply) if !stopped && way != 2 => Ok(Some(reply)),
        Err(FL0_CANCELLED) if stopped || way == 2 => Ok(None),
        Err(FL0_MEMORY_LIMIT) if way == 3 => Ok(None),
        other => Err(format!("{question:?}, disturbed in way {way}, gave {other:?}").into()),
    }
}

fn change_options(host: &Host, random: &mut Generator) -> Verdict {
    let (caching, filtering) = (random.chance(70), random.chance(70));
    let ancestors = random.rng.bool();
    let statuses = unsafe {
        [
            fl0_reasoner_set_threads(host.0, random.rng.u32(..3)),
            fl0_reasoner_set_global_caching(host.0, caching),
            fl0_reasoner_set_role_filtering(host.0, filtering),
            fl0_reasoner_set_ancestor_blocking(host.0, ancestors),
        ]
    };
    same(statuses, [FL0_OK; 4], "setting options")
}

#[test]
fn random_calls_agree_with_the_oracle() {
    let interrupted = AtomicUsize::new(0);
    for_each_case(200, |case| {
        let (host, mut random) = (Host::new(), Generator::new(case.seed));
        let mut tbox: Vec<Axiom> = Vec::new();
        for step in 0..30 {
            let chosen = |random: &mut Generator, percent| -> Vec<Axiom> {
                case.tbox.iter().filter(|_| random.chance(percent)).cloned().collect()
            };
            let held = |tbox: &[Axiom]| BTreeSet::from_iter(host.axioms(tbox));
            let before = held(&tbox).len();
            match if step == 0 { 0 } else { random.rng.u32(..12) } {
                0..=1 => {
                    let more = chosen(&mut random, if step == 0 { 85 } else { 40 });
                    let changed = host.add(&host.axioms(&more));
                    tbox.extend(more);
                    same(changed, Ok(held(&tbox).len() - before), "adding")?;
                }
                2 => {
                    let less = host.axioms(&chosen(&mut random, 15));
                    tbox.retain(|axiom| !less.contains(&host.axiom(axiom)));
                    same(host.remove(&less), Ok(before - held(&tbox).len()), "removing")?;
                }
                3 => misuse(&host, &mut random)?,
                4 => change_options(&host, &mut random)?,
                _ => {
                    let question = Question::draw(&mut random, case);
                    let reply = match random.rng.bool() {
                        true => disturbed(&host, &question, &mut random)?,
                        false => question.ask(&host, null()).ok(),
                    };
                    interrupted.fetch_add(usize::from(reply.is_none()), SeqCst);
                    let reply = reply.map_or_else(|| question.ask(&host, null()), Ok);
                    same(reply, Ok(question.expected(&tbox)), (&question, &tbox))?;
                }
            }
            let axioms = take(get!(fl0_reasoner_axioms(host.0)).unwrap());
            same(BTreeSet::from_iter(axioms), held(&tbox), "the set of axioms")?;
        }
        Ok(())
    });
    assert!(interrupted.into_inner() > 0, "no call was ever stopped");
}

/// One thread adds the axioms one by one and cancels now and then, while others build and ask. Each
/// answer must be right for one of the TBoxes that existed while its call ran.
#[test]
fn threads_see_whole_edits_or_none() {
    const READERS: u64 = 3;
    for_each_case(40, |case| {
        let host = Host::new();
        let control = get!(fl0_control_new()).unwrap().expose_provenance();
        let control = || std::ptr::with_exposed_provenance_mut::<fl0_control>(control);
        let (added, start) = (AtomicUsize::new(0), Barrier::new(READERS as usize + 1));
        let read = |seed| -> Verdict {
            let mut random = Generator::new(case.seed + seed * 8);
            start.wait();
            for _ in 0..12 {
                let question = Question::draw(&mut random, case);
                let least = added.load(SeqCst);
                let reply = question.ask(&host, control());
                let most = case.tbox.len().min(added.load(SeqCst) + 1);
                let fits = |count| reply == Ok(question.expected(&case.tbox[..count]));
                let right = reply == Err(FL0_CANCELLED) || (least..=most).any(fits);
                same(right, true, (&question, &reply, least, most))?;
            }
            Ok(())
        };
        let verdict = std::thread::scope(|scope| {
            let readers: Vec<_> =
                (0..READERS).map(|seed| scope.spawn(move || read(seed))).collect();
            start.wait();
            for axiom in &case.tbox {
                while host.add(&[host.axiom(axiom)]) == Err(FL0_BUSY) {
                    std::thread::yield_now();
                }
                if added.fetch_add(1, SeqCst) % 3 == 0 {
                    unsafe { (fl0_control_cancel(control()), fl0_control_reset(control())) };
                }
                std::thread::sleep(std::time::Duration::from_micros(100));
            }
            readers.into_iter().try_for_each(|reader| reader.join().unwrap())
        });
        unsafe { fl0_control_free(control()) };
        verdict?;
        same(
            Question::Taxonomy.ask(&host, null()),
            Ok(Question::Taxonomy.expected(&case.tbox)),
            "at the end",
        )
    });
}
