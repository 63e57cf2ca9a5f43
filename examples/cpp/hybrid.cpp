// fl0 inside a reasoner for all of OWL: hand it every axiom, take the classes that it answers
// completely, and keep the rest.

#include <fl0.hpp>

#include <cstdlib>
#include <iostream>

int main() try {
    fl0::Reasoner reasoner;
    const fl0::Class cat = reasoner.make_class("Cat");
    const fl0::Class dog = reasoner.make_class("Dog");
    const fl0::Class mammal = reasoner.make_class("Mammal");
    const fl0::Class pet = reasoner.make_class("Pet");

    // A union on the right is beyond FL⊥.
    const auto cat_or_dog = reasoner.make_term<fl0::Concept>(FL0_KIND_OBJECT_UNION_OF, {cat, dog});
    reasoner.add({cat <= mammal, dog <= mammal, pet <= cat_or_dog});

    const fl0::Split split = reasoner.split();
    for (const fl0::Class name : split.answered) {
        std::cout << "answered: " << reasoner.display(name) << " is below";
        for (const fl0::Class parent : reasoner.direct_subsumers(name)) {
            std::cout << ' ' << reasoner.display(parent);
        }
        std::cout << '\n';
    }
    for (const fl0::Axiom axiom : split.rest) {
        std::cout << "for the full reasoner: " << reasoner.display(axiom) << '\n';
    }
    return split.answered.contains(cat) && !split.answered.contains(pet) ? EXIT_SUCCESS
                                                                         : EXIT_FAILURE;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return EXIT_FAILURE;
}
