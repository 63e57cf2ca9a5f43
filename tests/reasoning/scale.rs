//! Inputs that are deep, wide or exponential. Work is judged by counts, never by time.

use fl0::{Answer, Class, Concept, Control, Error, Ontology, Options, Reasoner, Role};

fn include(o: &mut Ontology, sub: impl Into<Concept>, sup: impl Into<Concept>) {
    o.add(o.subclass_of(sub, sup)).unwrap();
}

fn nest(o: &Ontology, role: Role, depth: usize, inner: impl Into<Concept>) -> Concept {
    (0..depth).fold(inner.into(), |inner, _| o.all(role, inner))
}

fn subsumes(reasoner: &Reasoner, sub: impl Into<Concept>, sup: impl Into<Concept>) -> Answer {
    reasoner.subsumes(sub, sup, &Control::new()).unwrap()
}

/// A Horn TBox in which the node at depth n below `Start` spells n in binary.
fn counter(bits: usize) -> Ontology {
    let mut o = Ontology::new();
    let (r, start) = (o.role("r"), o.class("Start"));
    let digits: Vec<[Class; 2]> =
        (0..bits).map(|i| [0, 1].map(|d| o.class(&format!("{i}={d}")))).collect();
    for (place, digit) in digits.iter().enumerate() {
        include(&mut o, start, digit[0]);
        for value in [0, 1] {
            let carry = o.and(digits[..place].iter().map(|lower| lower[1]).chain([digit[value]]));
            let [flipped, kept] = [1 - value, value].map(|next| o.all(r, digit[next]));
            include(&mut o, carry, flipped);
            for lower in &digits[..place] {
                let no_carry = o.and([lower[0], digit[value]]);
                include(&mut o, no_carry, kept);
            }
        }
    }
    o
}

/// The counter, with `Done` coming up from the node that has all ones.
fn counter_with_result(bits: usize) -> Ontology {
    let mut o = counter(bits);
    let done = o.class("Done");
    let (full, below) =
        (o.and((0..bits).map(|i| o.class(&format!("{i}=1")))), o.all(o.role("r"), done));
    include(&mut o, full, done);
    include(&mut o, below, done);
    o
}

#[test]
fn horn_queries_visit_only_their_skeleton() {
    for caching in [true, false] {
        let reasoner = Reasoner::with_options(counter(40), Options::new().global_caching(caching));
        let o = reasoner.ontology();
        // 200 is 11001000 in binary.
        for (name, expected) in [("3=1", Answer::Yes), ("2=1", Answer::No), ("39=1", Answer::No)] {
            let deep = nest(o, o.role("r"), 200, o.class(name));
            assert_eq!(subsumes(&reasoner, o.class("Start"), deep), expected, "{name}");
        }
        reasoner.classify(&Control::new()).unwrap();
        assert!(reasoner.statistics().rounds <= 3 * 201, "{:?}", reasoner.statistics());
    }
}

#[test]
fn a_yes_comes_without_the_whole_model() {
    let mut o = counter_with_result(40);
    let (r, start, early) = (o.role("r"), o.class("Start"), o.class("Early"));
    let fourth = nest(&o, r, 4, o.class("2=1"));
    include(&mut o, fourth, early);
    let reasoner = Reasoner::new(o);
    assert_eq!(subsumes(&reasoner, start, early), Answer::Yes);
    assert!(reasoner.statistics().rounds < 20);
}

#[test]
fn the_upper_bound_settles_an_exponential_model() {
    let mut o = counter(40);
    let (start, never, unused) = (o.class("Start"), o.class("Never"), o.class("Unused"));
    let below = o.all(o.role("r"), never);
    include(&mut o, below, never);
    o.add(o.declaration(unused)).unwrap();
    let reasoner = Reasoner::new(o);
    assert_eq!(subsumes(&reasoner, start, never), Answer::No);
    let taxonomy = reasoner.classify(&Control::new()).unwrap();
    assert_eq!(taxonomy.parents(taxonomy.node_of(start).unwrap()).len(), 40);
    assert!(reasoner.statistics().bound_attempts >= 2);
}

#[test]
fn limits_stop_a_model_that_has_to_be_built() {
    let reasoner = Reasoner::new(counter_with_result(40));
    let (start, done) = (reasoner.ontology().class("Start"), reasoner.ontology().class("Done"));
    let small = Control::new().max_memory(1 << 20);
    assert_eq!(reasoner.subsumes(start, done, &small), Err(Error::MemoryLimit(1 << 20)));
    let brief = Control::new().timeout(std::time::Duration::from_millis(20));
    assert!(matches!(reasoner.classify(&brief), Err(Error::TimedOut(_))));
    assert_eq!(subsumes(&reasoner, start, reasoner.ontology().class("7=0")), Answer::Yes);
}

#[test]
fn deep_concepts_need_no_stack() {
    let mut o = Ontology::new();
    let (r, [a, b, c, d]) = (o.role("r"), ["A", "B", "C", "D"].map(|name| o.class(name)));
    let [deep_b, deep_c] = [b, c].map(|inner| nest(&o, r, 20_000, inner));
    include(&mut o, a, deep_b);
    include(&mut o, b, c);
    include(&mut o, deep_c, d);
    assert_eq!(o.extract().skipped(), []);
    assert!(o.without_top_bottom().axiom_count() > 40_000);
    let reasoner = Reasoner::new(o);
    assert_eq!(subsumes(&reasoner, a, d), Answer::Yes);
    assert_eq!(subsumes(&reasoner, a, deep_c), Answer::Yes);
    assert_eq!(subsumes(&reasoner, deep_c, deep_b), Answer::No);

    let too_deep = nest(reasoner.ontology(), r, 80_001, deep_b);
    let refused = reasoner.subsumes(a, too_deep, &Control::new());
    assert_eq!(refused, Err(Error::TooDeep(Ontology::DEFAULT_MAX_DEPTH)));
}

#[test]
fn shared_subconcepts_are_not_unfolded() {
    let mut o = Ontology::new();
    let (roles, [a, b, c, d]) = (o.fresh_roles(2), ["A", "B", "C", "D"].map(|name| o.class(name)));
    let fan = |inner: Class| {
        (0..100)
            .fold(inner.into(), |inner: Concept, _| o.and(roles.iter().map(|&r| o.all(r, inner))))
    };
    let [fan_b, fan_c] = [fan(b), fan(c)];
    include(&mut o, a, fan_b);
    include(&mut o, b, c);
    include(&mut o, fan_c, d);
    assert!(o.normalized().axiom_count() < 1000);
    let reasoner = Reasoner::new(o);
    assert_eq!(subsumes(&reasoner, a, d), Answer::Yes);
    assert_eq!(subsumes(&reasoner, a, fan_c), Answer::Yes);
    assert_eq!(subsumes(&reasoner, fan_c, fan_b), Answer::No);
}

#[test]
fn a_long_chain_and_a_long_cycle_have_small_taxonomies() {
    for (threads, closed) in [(1, false), (2, false), (2, true)] {
        let mut o = Ontology::new();
        let classes = o.fresh_classes(6000);
        classes.windows(2).for_each(|pair| include(&mut o, pair[0], pair[1]));
        if closed {
            include(&mut o, classes[5999], classes[0]);
        }
        let taxonomy = Reasoner::with_options(o, Options::new().threads(threads))
            .classify(&Control::new())
            .unwrap();
        assert_eq!(taxonomy.node_count(), if closed { 3 } else { 6002 });
        for pair in classes.windows(2).filter(|_| !closed) {
            let [sub, sup] = [pair[0], pair[1]].map(|class| taxonomy.node_of(class).unwrap());
            assert_eq!(taxonomy.parents(sub), [sup]);
        }
    }
}

#[test]
fn what_holds_everywhere_is_not_listed_for_each_class() {
    let mut o = Ontology::new();
    let (r, genus) = (o.role("r"), o.class("Genus"));
    for pair in o.fresh_classes(2000).chunks(2) {
        o.add(o.equivalent([pair[0].into(), o.and([genus.into(), o.all(r, pair[1])])])).unwrap();
    }
    o.add(o.range(r, Class::NOTHING)).unwrap();
    let reasoner = Reasoner::new(o);
    let taxonomy = reasoner.classify(&Control::new().max_memory(12 << 20)).unwrap();
    assert_eq!(taxonomy.classes(taxonomy.node_of(genus).unwrap()).len(), 1001);
}

#[test]
fn an_edit_leaves_other_classes_alone() {
    let mut o = Ontology::new();
    let (r, classes, whole) = (o.role("r"), o.fresh_classes(1000), o.class("Whole"));
    (1..1000).for_each(|i| include(&mut o, classes[i], classes[(i - 1) / 2]));
    let (leaf, holder, part) = (classes[999], classes[998], o.class("Part"));
    let [has_leaf, has_part] = [leaf, part].map(|filler| o.all(r, filler));
    include(&mut o, holder, has_leaf);
    o.add(o.equivalent([whole.into(), has_part])).unwrap();
    let edit = o.subclass_of(leaf, part);
    let mut reasoner = Reasoner::new(o);
    let before = reasoner.classify(&Control::new()).unwrap();

    reasoner.add(edit).unwrap();
    let after = reasoner.classify(&Control::new()).unwrap();
    let [holder, whole] = [holder, whole].map(|class| after.node_of(class).unwrap());
    assert!(after.parents(holder).contains(&whole));
    assert_eq!(reasoner.statistics().reclassified, 2);

    reasoner.remove(edit);
    assert_eq!(reasoner.classify(&Control::new()).unwrap(), before);
    assert_eq!(reasoner.statistics().reclassified, 4);
}
