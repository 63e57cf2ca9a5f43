// What is wrong with an ontology, what an edit has changed, and which axioms are to blame.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FL0_CURATION_HPP
#define FL0_CURATION_HPP

#include "base.hpp"

#include <array>

namespace fl0 {

/// What `Reasoner::flaws` looks for; see `fl0_flaw`. Later releases may add values.
enum class Flaw : fl0_flaw {
    unsatisfiable = FL0_FLAW_UNSATISFIABLE,
    equivalent = FL0_FLAW_EQUIVALENT,
    empty_property = FL0_FLAW_EMPTY_PROPERTY,
    missing_import = FL0_FLAW_MISSING_IMPORT,
};

/// Where an axiom was read.
struct Place {
    std::string file;
    /// Counted from 1, or 0 if the syntax has no lines.
    std::uint64_t line;
};

/// One difference between two class hierarchies.
struct Change {
    /// See `fl0_change`. Later releases may add values.
    enum class Kind : fl0_change {
        added = FL0_CHANGE_ADDED,
        removed = FL0_CHANGE_REMOVED,
        unsatisfiable = FL0_CHANGE_UNSATISFIABLE,
        repaired = FL0_CHANGE_REPAIRED,
        gained_equivalence = FL0_CHANGE_GAINED_EQUIVALENCE,
        lost_equivalence = FL0_CHANGE_LOST_EQUIVALENCE,
        gained_superclass = FL0_CHANGE_GAINED_SUPERCLASS,
        lost_superclass = FL0_CHANGE_LOST_SUPERCLASS,
        unknown = FL0_CHANGE_UNKNOWN,
    };

    Kind kind;
    Class name;
    /// The superclass or the equivalent class, for the kinds that have one.
    std::optional<Class> other;
    bool is_asserted;
    /// Whether the class is unsatisfiable or repaired only because another one is.
    bool is_derived;
};

/// The difference between two class hierarchies, in the ids of the new reasoner.
struct Diff {
    /// Those from which the others follow.
    std::vector<Change> changes;
    /// Each subclass and superclass that only one version has.
    std::vector<std::pair<Class, Class>> gained;
    std::vector<std::pair<Class, Class>> lost;
    bool is_complete;
};

/// Why classes are unsatisfiable.
struct Diagnosis {
    struct Suspect {
        Axiom axiom;
        /// How many classes it helps to explain.
        std::size_t classes;
        /// Whether the older version lacks it.
        bool is_new;
    };

    struct Root {
        /// A class that is unsatisfiable by itself, or `thing`, and then those that depend on it.
        Range<Class> classes;
        /// Empty if none was found within the budget.
        Range<Axiom> justification;
    };

    /// The most suspect first.
    std::vector<Suspect> suspects;
    std::vector<Root> roots;
    /// Without these axioms, none of the classes is found to be unsatisfiable.
    Range<Axiom> repair;
    bool is_repair_proved;
    bool is_complete;
};

/// The subsumptions `subject ⊑ ∃role.object` between satisfiable classes.
struct RelationGraph {
    struct Row {
        Class subject;
        Role role;
        Class object;
    };

    std::vector<Row> rows;
    bool is_complete;
};

namespace detail {

inline Diff diff(const fl0_reasoner *reasoner, const fl0_reasoner *old,
                 const fl0_control *control) {
    fl0_table *changes = nullptr;
    fl0_table *gained = nullptr;
    fl0_table *lost = nullptr;
    const bool complete =
        get<bool>(fl0_reasoner_diff, reasoner, old, control, &changes, &gained, &lost);
    const std::array<Owned<fl0_table>, 3> tables{Owned<fl0_table>(changes),
                                                 Owned<fl0_table>(gained), Owned<fl0_table>(lost)};
    const auto change = [](const std::uint32_t *row) {
        return Change{Change::Kind(row[0]), Class(row[1]), unless_none<Class>(row[2]), row[3] != 0,
                      row[4] != 0};
    };
    const auto pair = [](const std::uint32_t *row) {
        return std::pair(Class(row[0]), Class(row[1]));
    };
    return {records(tables[0], change), records(tables[1], pair), records(tables[2], pair),
            complete};
}

inline Diagnosis diagnose(const fl0_reasoner *reasoner, const fl0_reasoner *old,
                          const fl0_control *control) {
    fl0_table *suspects = nullptr;
    fl0_table *roots = nullptr;
    fl0_table *reasons = nullptr;
    fl0_list *repair = nullptr;
    const auto flags = get<std::uint32_t>(fl0_reasoner_diagnose, reasoner, old, control, &suspects,
                                          &roots, &reasons, &repair);
    std::array<Owned<fl0_table>, 3> tables{Owned<fl0_table>(suspects), Owned<fl0_table>(roots),
                                           Owned<fl0_table>(reasons)};
    Diagnosis found{{},
                    {},
                    view<Axiom>(Owned<fl0_list>(repair)),
                    (flags & FL0_DIAGNOSIS_REPAIR_PROVED) != 0,
                    (flags & FL0_DIAGNOSIS_COMPLETE) != 0};
    found.suspects = records(tables[0], [](const std::uint32_t *numbers) {
        return Diagnosis::Suspect{Axiom(numbers[0]), numbers[1], numbers[2] != 0};
    });
    const auto owner = std::make_shared<decltype(tables)>(std::move(tables));
    for (std::size_t i = 0; i < fl0_table_count(roots); ++i) {
        found.roots.push_back({row<Class>(owner, roots, i), row<Axiom>(owner, reasons, i)});
    }
    return found;
}

} // namespace detail
} // namespace fl0

#endif
