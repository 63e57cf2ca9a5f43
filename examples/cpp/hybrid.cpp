// fl0 inside a tableau reasoner: hand it every axiom, take the classes that it proves complete, and
// test an open class only for what lies between its bounds.

#include <fl0.hpp>

#include <cstdlib>
#include <iostream>

namespace {

void print(const fl0::Reasoner &reasoner, const char *title, const fl0::Range<fl0::Class> &names) {
    std::cout << title;
    for (const fl0::Class name : names) {
        std::cout << ' ' << reasoner.display(name);
    }
    std::cout << '\n';
}

} // namespace

int main() try {
    fl0::Reasoner reasoner;
    const fl0::Class loft = reasoner.make_class("Loft");
    const fl0::Class building = reasoner.make_class("Building");
    const fl0::Class crowded = reasoner.make_class("Crowded");
    reasoner.add(loft <= building);

    // A loft has more pigeons than holes, so it is crowded. A proof takes more cases than fl0
    // tries.
    const std::size_t holes = 12;
    std::vector<fl0::Range<fl0::Class>> pigeons;
    while (pigeons.size() <= holes) {
        const fl0::Range<fl0::Class> sits_in = reasoner.make_fresh_classes(holes);
        reasoner.add(loft <= reasoner.make_term<fl0::Concept>(FL0_KIND_OBJECT_UNION_OF, sits_in));
        for (const fl0::Range<fl0::Class> &other : pigeons) {
            for (std::size_t hole = 0; hole < holes; ++hole) {
                reasoner.add((sits_in[hole] & other[hole]) <= crowded);
            }
        }
        pigeons.push_back(sits_in);
    }

    const fl0::Split split = reasoner.split();
    std::cout << split.answered.size() << " classes are complete\n";
    for (const fl0::OpenClass &open : reasoner.open_classes()) {
        std::cout << "open: " << reasoner.display(open.name) << '\n';
        print(reasoner, "  lower bound:", reasoner.subsumers(open.name));
        if (open.possible.contains(fl0::nothing)) {
            std::cout << "  upper bound: none, as it may be unsatisfiable\n";
        } else {
            print(reasoner, "  upper bound: those, and", open.possible);
        }
    }
    std::cout << "the tableau needs " << split.rest.size() << " axioms and declarations\n";
    const bool as_told = reasoner.open_classes().at(0).possible.contains(crowded);
    return as_told && split.answered.contains(building) ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return EXIT_FAILURE;
}
