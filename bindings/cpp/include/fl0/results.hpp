// What queries return. Each result is immutable, cheap to copy, and outlives its reasoner.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FL0_RESULTS_HPP
#define FL0_RESULTS_HPP

#include "base.hpp"

namespace fl0 {

/// The class hierarchy at one moment. A node is a set of equivalent classes.
class Taxonomy {
public:
    /// Takes over a handle from the C API.
    explicit Taxonomy(fl0_taxonomy *handle) : handle_(handle, detail::Free()) {}

    Range<Node> nodes() const { return {Node(0), read<std::size_t>(fl0_taxonomy_node_count)}; }
    Node top() const { return Node(read<fl0_node>(fl0_taxonomy_top)); }
    /// The node of `nothing` and the unsatisfiable classes.
    Node bottom() const { return Node(read<fl0_node>(fl0_taxonomy_bottom)); }
    bool is_consistent() const { return read<bool>(fl0_taxonomy_is_consistent); }
    /// False if a class is open, so that subsumptions may be missing.
    bool is_complete() const { return read<bool>(fl0_taxonomy_is_complete); }

    /// Empty if no axiom mentioned the class.
    std::optional<Node> node_of(Class name) const {
        const fl0_id id = name.id();
        return detail::unless_none<Node>(read<fl0_node>(fl0_taxonomy_nodes_of, &id, 1U));
    }

    Range<Class> classes(Node node) const { return row<Class>(fl0_taxonomy_classes, node); }
    Range<Node> parents(Node node) const { return row<Node>(fl0_taxonomy_parents, node); }
    /// A leaf's child is `bottom()`.
    Range<Node> children(Node node) const { return row<Node>(fl0_taxonomy_children, node); }
    Range<Node> ancestors(Node node) const {
        return detail::list<Node>(fl0_taxonomy_ancestors, get(), node.id());
    }
    Range<Node> descendants(Node node) const {
        return detail::list<Node>(fl0_taxonomy_descendants, get(), node.id());
    }

    /// The C handle, which stays ours.
    const fl0_taxonomy *get() const noexcept { return handle_.get(); }

private:
    template <class T, class Function, class... Arguments>
    T read(Function function, Arguments... arguments) const {
        return detail::get<T>(function, get(), arguments...);
    }

    template <class T, class Function>
    Range<T> row(Function table, Node node) const {
        return detail::row<T>(handle_, read<const fl0_table *>(table), node.id());
    }

    std::shared_ptr<const fl0_taxonomy> handle_;
};

/// Where a concept falls in the taxonomy.
struct Position {
    std::optional<Node> equivalent;
    Range<Node> parents;
    Range<Node> children;
};

/// What `Reasoner::related` looks for; see `fl0_relation`. Later releases may add values.
enum class Relation : fl0_relation {
    superclasses = FL0_RELATION_SUPERCLASSES,
    subclasses = FL0_RELATION_SUBCLASSES,
    equivalent_classes = FL0_RELATION_EQUIVALENT_CLASSES,
    disjoint_classes = FL0_RELATION_DISJOINT_CLASSES,
    instances = FL0_RELATION_INSTANCES,
    types = FL0_RELATION_TYPES,
    same_individuals = FL0_RELATION_SAME_INDIVIDUALS,
    different_individuals = FL0_RELATION_DIFFERENT_INDIVIDUALS,
    super_properties = FL0_RELATION_SUPER_PROPERTIES,
    sub_properties = FL0_RELATION_SUB_PROPERTIES,
    equivalent_properties = FL0_RELATION_EQUIVALENT_PROPERTIES,
    disjoint_properties = FL0_RELATION_DISJOINT_PROPERTIES,
    inverse_properties = FL0_RELATION_INVERSE_PROPERTIES,
    domains = FL0_RELATION_DOMAINS,
    ranges = FL0_RELATION_RANGES,
};

/// Terms in groups: equivalent classes or properties, the same individuals, or one literal.
class Found {
public:
    /// Takes over a table from the C API.
    Found(fl0_table *groups, bool complete)
        : groups_(groups, detail::Free()), complete_(complete) {}

    std::vector<Range<Term>> groups() const {
        std::vector<Range<Term>> all(fl0_table_count(groups_.get()));
        for (std::size_t i = 0; i < all.size(); ++i) {
            all[i] = detail::row<Term>(groups_, groups_.get(), i);
        }
        return all;
    }
    /// The terms of all groups.
    Range<Term> terms() const {
        const fl0_table *table = groups_.get();
        const auto count =
            static_cast<std::size_t>(fl0_table_offsets(table)[fl0_table_count(table)]);
        return {{groups_, fl0_table_data(table)}, count};
    }
    /// Whether it is proved that nothing is missing.
    bool is_complete() const noexcept { return complete_; }

private:
    std::shared_ptr<const fl0_table> groups_;
    bool complete_;
};

/// The least functional model of a concept, as a finite graph.
class Model {
public:
    /// A role, and the node at its other end.
    struct Edge {
        Role role;
        ModelNode node;
    };

    /// Takes over a handle from the C API.
    explicit Model(fl0_model *handle) : handle_(handle, detail::Free()) {}

    static constexpr ModelNode root() noexcept { return ModelNode(0); }
    /// Breadth first.
    Range<ModelNode> nodes() const {
        return {root(), detail::get<std::size_t>(fl0_model_node_count, get())};
    }
    /// Whether nodes were left out to keep to `max_nodes`.
    bool is_truncated() const { return detail::get<bool>(fl0_model_is_truncated, get()); }

    Range<Class> label(ModelNode node) const {
        const auto *labels = detail::get<const fl0_table *>(fl0_model_labels, get());
        return detail::row<Class>(handle_, labels, node.id());
    }

    std::optional<Edge> parent(ModelNode node) const {
        const fl0_list *nodes = nullptr;
        const fl0_list *roles = nullptr;
        detail::check(fl0_model_parents(get(), &nodes, &roles));
        const Edge edge{Role(item(roles, node)), ModelNode(item(nodes, node))};
        return edge.node.id() == FL0_NONE ? std::nullopt : std::optional(edge);
    }

    std::vector<Edge> children(ModelNode node) const {
        const fl0_table *nodes = nullptr;
        const fl0_table *roles = nullptr;
        detail::check(fl0_model_children(get(), &nodes, &roles));
        const auto targets = detail::row<ModelNode>(handle_, nodes, node.id());
        std::vector<Edge> edges;
        for (const Role role : detail::row<Role>(handle_, roles, node.id())) {
            edges.push_back({role, targets[edges.size()]});
        }
        return edges;
    }

    /// Where any role leads, following blockers. Empty if the model does not hold that node.
    std::optional<ModelNode> child(ModelNode node, Role role) const {
        const auto found = detail::get<fl0_node>(fl0_model_child, get(), node.id(), role.id());
        return detail::unless_none<ModelNode>(found);
    }

    /// A blocked node has the label and the subtree of its blocker.
    std::optional<ModelNode> blocker(ModelNode node) const {
        const auto *blockers = detail::get<const fl0_list *>(fl0_model_blockers, get());
        return detail::unless_none<ModelNode>(item(blockers, node));
    }

    /// Whether no element can be at this node.
    bool is_bottom(ModelNode node) const { return has_flag(node, FL0_MODEL_BOTTOM); }
    /// Whether children of this node were left out to keep to `max_nodes`.
    bool is_cut(ModelNode node) const { return has_flag(node, FL0_MODEL_CUT); }

    /// The C handle, which stays ours.
    const fl0_model *get() const noexcept { return handle_.get(); }

private:
    std::uint32_t item(const fl0_list *list, ModelNode node) const {
        return detail::view<std::uint32_t>(handle_, list)[node.id()];
    }

    bool has_flag(ModelNode node, std::uint32_t flag) const {
        return (item(detail::get<const fl0_list *>(fl0_model_flags, get()), node) & flag) != 0;
    }

    std::shared_ptr<const fl0_model> handle_;
};

/// The root of `model` is in the subclass. The superclass asks for `missing` at the end of `path`,
/// and it is not there.
struct CounterExample {
    Model model;
    Range<Role> path;
    Class missing;
};

/// A model of the axioms with its witnesses, as a finite graph.
struct Example {
    /// A property or the inverse of one, and the index of the element that it leads to.
    struct Edge {
        Term property;
        std::size_t element;
    };

    struct Element {
        Range<Class> classes;
        /// The individuals that name it.
        Range<Term> individuals;
        /// For a data value, the data ranges that it lies inside and outside of.
        Range<Term> inside;
        Range<Term> outside;
        std::vector<Edge> neighbours;
        bool is_value;
        /// Whether neighbours were left out to keep to `max_elements`.
        bool is_cut;
    };

    /// The first is in the concept that was asked for.
    std::vector<Element> elements;
    bool is_truncated;
};

/// A sentence for people, the axiom that it applies, and the roles that lead to where it applies.
struct Step {
    std::string text;
    std::optional<Axiom> axiom;
    Range<Role> path;
};

/// A minimal set of added axioms from which a subsumption follows, and the steps by which it does.
struct Justification {
    Range<Axiom> axioms;
    std::vector<Step> steps;
};

/// fl0 gives the subsumers of the `answered` classes completely. A reasoner for all of OWL 2 DL
/// needs the axioms `rest` for the other classes, and to tell whether the ontology is consistent.
struct Split {
    Range<Class> answered;
    Range<Axiom> rest;
};

/// Which axioms a reasoner uses: all of OWL 2 DL, or only what FL⊥ can say.
enum class Logic : fl0_logic { owl = FL0_LOGIC_OWL, fl = FL0_LOGIC_FL };

/// What stood in the way of a proof; see `fl0_cause`. Later releases may add values.
enum class Cause : fl0_cause {
    unread = FL0_CAUSE_UNREAD,
    restriction = FL0_CAUSE_RESTRICTION,
    rule = FL0_CAUSE_RULE,
    key = FL0_CAUSE_KEY,
    data = FL0_CAUSE_DATA,
    counting = FL0_CAUSE_COUNTING,
    growth = FL0_CAUSE_GROWTH,
    cases = FL0_CAUSE_CASES,
    skipped = FL0_CAUSE_SKIPPED,
    bug = FL0_CAUSE_BUG,
};

/// Why a class is open or an answer unknown, with an axiom at which the proof stopped.
struct Doubt {
    Cause cause;
    std::optional<Axiom> axiom;
};

/// A class that may have more superclasses than the taxonomy shows.
struct OpenClass {
    Class name;
    Doubt doubt;
    /// The only further superclasses that it can have. It is `nothing` alone if no model of the
    /// class was found; otherwise the class is satisfiable.
    Range<Class> possible;
};

/// Counters of a reasoner's work; see `fl0_statistic`.
struct Statistics {
    std::uint64_t rounds;
    std::uint64_t trees;
    std::uint64_t facts;
    std::uint64_t bound_attempts;
    std::uint64_t reclassified;
    std::uint64_t peak_bytes;
};

/// The logic that a TBox lies in.
enum class Fragment : fl0_fragment {
    horn_fl0 = FL0_FRAGMENT_HORN_FL0,
    fl0 = FL0_FRAGMENT_FL0,
    horn_fl_bottom = FL0_FRAGMENT_HORN_FL_BOTTOM,
    horn_fl_bottom_plus = FL0_FRAGMENT_HORN_FL_BOTTOM_PLUS,
    fl_bottom = FL0_FRAGMENT_FL_BOTTOM,
};

namespace detail {

inline Example example(const std::shared_ptr<fl0_example> &owner) {
    const fl0_table *classes = nullptr;
    const fl0_table *inside = nullptr;
    const fl0_table *targets = nullptr;
    const auto *individuals = get<const fl0_table *>(fl0_example_labels, owner.get(), &classes);
    const auto *outside = get<const fl0_table *>(fl0_example_ranges, owner.get(), &inside);
    const auto *properties = get<const fl0_table *>(fl0_example_neighbours, owner.get(), &targets);
    const auto *flags = get<const fl0_list *>(fl0_example_flags, owner.get());
    Example made{{}, get<bool>(fl0_example_is_truncated, owner.get())};
    for (std::size_t i = 0; i < fl0_list_count(flags); ++i) {
        const auto ends = row<std::uint32_t>(owner, targets, i);
        std::vector<Example::Edge> edges;
        for (const Term property : row<Term>(owner, properties, i)) {
            edges.push_back({property, ends[edges.size()]});
        }
        const std::uint32_t bits = fl0_list_data(flags)[i];
        made.elements.push_back({row<Class>(owner, classes, i), row<Term>(owner, individuals, i),
                                 row<Term>(owner, inside, i), row<Term>(owner, outside, i),
                                 std::move(edges), (bits & FL0_ELEMENT_VALUE) != 0,
                                 (bits & FL0_ELEMENT_CUT) != 0});
    }
    return made;
}

inline std::vector<Justification> justifications(const std::shared_ptr<fl0_explanation> &owner) {
    const auto *axioms = get<const fl0_table *>(fl0_explanation_justifications, owner.get());
    std::vector<Justification> found;
    for (std::size_t index = 0; index < fl0_table_count(axioms); ++index) {
        const fl0_texts *texts = nullptr;
        const fl0_list *applied = nullptr;
        const fl0_table *paths = nullptr;
        check(fl0_explanation_steps(owner.get(), index, &texts, &applied, &paths));
        std::vector<Step> steps;
        for (std::string &text : strings(texts)) {
            const std::size_t step = steps.size();
            steps.push_back({std::move(text), unless_none<Axiom>(fl0_list_data(applied)[step]),
                             row<Role>(owner, paths, step)});
        }
        found.push_back({row<Axiom>(owner, axioms, index), std::move(steps)});
    }
    return found;
}

} // namespace detail
} // namespace fl0

#endif
