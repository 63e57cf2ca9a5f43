// Classifies in the background, cancels from the main thread, and then uses the reasoner again.

#include <fl0.hpp>

#include <cstdlib>
#include <future>
#include <iostream>

int main() try {
    fl0::Reasoner reasoner;
    const auto classes = reasoner.make_fresh_classes(20000);
    std::vector<fl0::Statement> axioms;
    for (std::size_t i = 1; i < classes.size(); ++i) {
        axioms.push_back(classes[i] <= classes[i / 2]);
    }
    reasoner.add(axioms);

    fl0::Control control;
    control.set_timeout(std::chrono::minutes(1)).set_progress([](const fl0::Progress &progress) {
        std::cout << "progress: " << progress.done << " of " << progress.total << '\n';
    });
    auto background = std::async(std::launch::async, [&] { return reasoner.classify(control); });
    control.cancel();
    try {
        background.get();
        std::cout << "It finished first.\n";
    } catch (const fl0::Error &error) {
        if (error.status() != fl0::Status::cancelled) {
            throw;
        }
        std::cout << error.what() << '\n';
    }

    control.reset();
    const std::size_t nodes = reasoner.classify(control).nodes().size();
    std::cout << nodes << " nodes\n";
    return nodes == classes.size() + 2 ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return EXIT_FAILURE;
}
