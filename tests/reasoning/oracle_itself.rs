//! The oracle against known answers, and the generators against triviality.

use crate::oracle::{
    Axiom, Case, Concept, Generator, Oracle, Profile, Signature, for_each_case, same,
};

#[test]
fn knows_the_textbook_answers() {
    let cases = [
        // The example of the paper's section 3.
        (true, "A < r.A; A < B; A < s.K; K < s.A; s.B < L; s.L < M; ? A < M"),
        (false, "A < r.A; A < B; A < s.K; K < s.A; s.B < L; s.L < M; ? A < L"),
        (false, "A = r.A; B = r.B; ? A < B"),
        (true, "? r.A & r.B < r.(A & B)"),
        (true, "? A < r.s.top"),
        (true, "? r.bot < r.s.A"),
        (false, "? r.s.bot < r.A"),
        (false, "A < r.bot; ? A < bot"),
        (true, "A < r.(B & C); disjoint B, C; disjoint A, r.D; ? A < bot"),
        (true, "range r B; r.B < C; ? top < s.C"),
        (true, "disjoint A, A; ? A < B"),
        (true, "top < bot; ? top < A"),
        (true, "C < r.r.r.B; A < r.(r.A & C); B < D; r.D < B; ? A < B"),
    ];
    for (expected, text) in cases {
        let Case { tbox, queries, .. } = Case::parse(text);
        assert_eq!(Oracle(&tbox).subsumes(&queries[0].0, &queries[0].1), expected, "{text}");
    }
}

#[test]
fn reads_what_it_prints() {
    for_each_case(100, |case| same(&Case::parse(&format!("{case:?}")), case, "reread"));
}

#[test]
fn labels_at_paths_agree_with_subsumption() {
    for_each_case(100, |case| {
        let (oracle, mut random) = (Oracle(&case.tbox), Generator::new(case.seed));
        for (sub, _) in &case.queries {
            let (path, name) = (random.path(4), random.name());
            let label = oracle.model(sub, &path).label_at(&path);
            let follows = oracle.subsumes(sub, &Concept::all(&path, name.into()));
            same(label.is_none_or(|label| label.contains(&name)), follows, (sub, path, name))?;
        }
        Ok(())
    });
}

/// Whether some satisfiable name has a subsumer that the axioms between names do not give it,
/// and some name lacks a subsumer.
fn has_interesting_taxonomy(tbox: &[Axiom]) -> bool {
    let is_told = |axiom: &&Axiom| matches!(axiom, Axiom::Sub(Concept::Name(_), Concept::Name(_)));
    let told: Vec<Axiom> = tbox.iter().filter(is_told).cloned().collect();
    let names = Signature::of(tbox).names;
    let (mut derived, mut missing) = (false, false);
    for &name in &names {
        let label = Oracle(tbox).subsumers(&name.into());
        derived |= label.is_some() && label != Oracle(&told).subsumers(&name.into());
        missing |= label.is_some_and(|label| label != names);
    }
    derived && missing
}

#[test]
fn generated_answers_are_rarely_trivial() {
    for profile in Profile::ALL {
        let seeds = (0..).filter(|&seed| Profile::of_seed(seed) == profile);
        let cases: Vec<Case> = seeds.take(50).map(Generator::case).collect();
        let interesting = cases.iter().filter(|case| has_interesting_taxonomy(&case.tbox)).count();
        let answers = cases.iter().flat_map(|case| {
            case.queries.iter().map(|(sub, sup)| Oracle(&case.tbox).subsumes(sub, sup))
        });
        let yes = answers.filter(|&yes| yes).count();
        println!("{profile:?}: {interesting} of 50 taxonomies, {yes} of 200 queries hold");
        assert!(interesting >= 25);
        assert!((50..=150).contains(&yes));
    }
}
