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
