//! What an edit classifies again where classes have cases, or are open.

use fl0::{Answer, Class, Control, Options, Reasoner};

use crate::case::{NAMESPACE, load};

#[test]
fn an_edit_leaves_alone_the_searched_and_the_open_classes_that_it_cannot_touch() {
    let group = |i| {
        format!(
            "SubClassOf(:A{i} ObjectSomeValuesFrom(:r ObjectUnionOf(:B{i} :C{i})))
             SubClassOf(ObjectSomeValuesFrom(:r :B{i}) :D{i}) SubClassOf(ObjectSomeValuesFrom(:r :E{i}) :D{i})"
        )
    };
    let axioms = (0..100).map(group).collect::<String>() + "SubClassOf(:Leaf :Plain)";
    for effort in [0, 1] {
        let control = Control::new();
        let mut reasoner = Reasoner::with_options(load(&axioms), Options::new().effort(effort));
        let open = reasoner.open_classes(&control).unwrap().len();
        assert_eq!(open, if effort == 0 { 100 } else { 0 });
        let [leaf, plain, a, c, d, e]: [Class; 6] = ["Leaf", "Plain", "A7", "C7", "D7", "E7"]
            .map(|name| reasoner.ontology().class(&format!("{NAMESPACE}{name}")));
        reasoner.add(reasoner.ontology().subclass_of(leaf, d)).unwrap();
        assert_eq!(reasoner.open_classes(&control).unwrap().len(), open);
        assert_eq!(reasoner.classify(&control).unwrap().is_complete(), open == 0);
        assert_eq!(reasoner.statistics().reclassified, 1);
        assert_eq!(reasoner.subsumes(leaf, plain, &control).unwrap(), Answer::Yes);
        if effort > 0 {
            // No node of the forest of A7 has C7, which is only a case.
            let axiom = reasoner.ontology().subclass_of(c, e);
            reasoner.add(axiom).unwrap();
            reasoner.classify(&control).unwrap();
            assert_eq!(reasoner.subsumes(a, d, &control).unwrap(), Answer::Yes);
            reasoner.remove(axiom);
            reasoner.classify(&control).unwrap();
            assert_eq!(reasoner.subsumes(a, d, &control).unwrap(), Answer::No);
            assert!(reasoner.statistics().reclassified < 10);
        }
    }
}
