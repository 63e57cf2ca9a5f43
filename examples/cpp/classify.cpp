// Writes a TBox with operators, classifies it, edits it, and asks why not.

#include <fl0.hpp>

#include <cstdlib>
#include <iostream>

int main() try {
    fl0::Reasoner reasoner;
    const fl0::Class animal = reasoner.make_class("Animal");
    const fl0::Class cow = reasoner.make_class("Cow");
    const fl0::Class herbivore = reasoner.make_class("Herbivore");
    const fl0::Class grass = reasoner.make_class("Grass");
    const fl0::Class plant = reasoner.make_class("Plant");
    const fl0::Role eats = reasoner.make_role("eats");

    reasoner.add({
        fl0::equivalent({herbivore, animal & all(eats, plant)}),
        cow <= (animal & all(eats, grass)),
        grass <= plant,
    });

    const fl0::Taxonomy taxonomy = reasoner.classify();
    for (const fl0::Class name : reasoner.classes()) {
        for (const fl0::Node parent : taxonomy.parents(taxonomy.node_of(name).value())) {
            std::cout << reasoner.display(name) << " ⊑ "
                      << reasoner.display(taxonomy.classes(parent)[0]) << '\n';
        }
    }
    const fl0::Answer before = reasoner.subsumes(cow, herbivore);

    reasoner.remove(grass <= plant);
    const auto why_not = reasoner.counter_example(cow, all(eats, plant));
    if (why_not) {
        std::cout << "Without Grass ⊑ Plant, what a cow " << reasoner.name(why_not->path[0])
                  << " need not be a " << reasoner.name(why_not->missing) << ".\n";
    }
    return before == fl0::Answer::yes && why_not ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return EXIT_FAILURE;
}
