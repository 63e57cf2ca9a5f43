// The reasoner. fl0.h describes each call in full, under the same name after `fl0_reasoner_`.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FL0_REASONER_HPP
#define FL0_REASONER_HPP

#include "control.hpp"
#include "curation.hpp"
#include "expression.hpp"
#include "facts.hpp"
#include "results.hpp"

#include <array>

namespace fl0 {

/// A TBox and what has been derived from it. Const members can run in many threads at once. The
/// others are edits, which throw `Error` with `Status::busy` while a query is running, unless
/// `set_edit_wait` lets them wait for it.
class Reasoner {
public:
    static constexpr std::size_t default_max_nodes = 1000;

    Reasoner() : handle_(detail::take<fl0_reasoner>(fl0_reasoner_new)) {}
    /// Takes over a handle from the C API.
    explicit Reasoner(fl0_reasoner *handle) noexcept : handle_(handle) {}

    /// The C handle, which stays ours.
    fl0_reasoner *get() noexcept { return handle_.get(); }
    const fl0_reasoner *get() const noexcept { return handle_.get(); }

    /// Lets each edit wait this long for its turn. `std::chrono::milliseconds::max()` is for ever.
    Reasoner &set_edit_wait(std::chrono::milliseconds limit) {
        const auto count = std::max<std::int64_t>(limit.count(), 0);
        return set(fl0_reasoner_set_edit_wait, static_cast<std::uint64_t>(count));
    }

    // Options. Each discards what was derived.

    Reasoner &set_logic(Logic logic) { return set(fl0_reasoner_set_logic, fl0_logic(logic)); }
    /// With `FL0_EFFORT_MAX` there is no budget.
    Reasoner &set_effort(std::uint32_t effort) { return set(fl0_reasoner_set_effort, effort); }
    Reasoner &set_verify(bool on) { return set(fl0_reasoner_set_verify, on); }
    Reasoner &set_threads(std::uint32_t threads) { return set(fl0_reasoner_set_threads, threads); }
    Reasoner &set_global_caching(bool on) { return set(fl0_reasoner_set_global_caching, on); }
    Reasoner &set_role_filtering(bool on) { return set(fl0_reasoner_set_role_filtering, on); }
    Reasoner &set_ancestor_blocking(bool on) { return set(fl0_reasoner_set_ancestor_blocking, on); }
    Reasoner &set_max_depth(std::uint32_t depth) { return set(fl0_reasoner_set_max_depth, depth); }

    // Making terms. This asserts nothing.

    Class make_class(std::string_view name) const {
        return Class(make_leaf(FL0_KIND_CLASS, name).id());
    }
    Role make_role(std::string_view name) const {
        return Role(make_leaf(FL0_KIND_OBJECT_PROPERTY, name).id());
    }
    /// Empty if no class of this name has been made or loaded.
    std::optional<Class> find_class(std::string_view name) const {
        return detail::unless_none<Class>(leaf(fl0_reasoner_find_leaves, FL0_KIND_CLASS, name));
    }
    std::optional<Role> find_role(std::string_view name) const {
        const fl0_kind kind = FL0_KIND_OBJECT_PROPERTY;
        return detail::unless_none<Role>(leaf(fl0_reasoner_find_leaves, kind, name));
    }
    /// New classes with consecutive ids, for a host that keeps its own names.
    Range<Class> make_fresh_classes(std::size_t count) const {
        return {Class(read<fl0_id>(fl0_reasoner_make_fresh_classes, count)), count};
    }
    Range<Role> make_fresh_roles(std::size_t count) const {
        return {Role(read<fl0_id>(fl0_reasoner_make_fresh_roles, count)), count};
    }

    Concept make(Expression expression) const {
        return Concept(detail::Access::program(std::move(expression)).run(get()).at(0));
    }
    Axiom make(const Statement &statement) const {
        return Axiom(detail::Access::program(statement).run(get()).at(0));
    }

    /// A leaf of any kind, for OWL beyond FL⊥.
    Term make_leaf(fl0_kind kind, std::string_view text) const {
        return Term(leaf(fl0_reasoner_make_leaves, kind, text));
    }
    /// Any other term, as in `make_term<Concept>(FL0_KIND_OBJECT_SOME_VALUES_FROM, {r, A})`. The
    /// call that it is passed to checks that it is a `T`.
    template <class T = Term, class Items = std::initializer_list<Term>>
    T make_term(fl0_kind kind, const Items &operands) const {
        const auto ids = detail::numbers<Term>(operands);
        return T(read<fl0_id>(fl0_reasoner_make_term, kind, ids.data(), ids.size()));
    }

    /// Reads Manchester syntax. `Document` has the same three, with the document's prefixes.
    Concept parse_concept(const std::string &text, const fl0_document *prefixes = nullptr) const {
        return Concept(read<fl0_id>(fl0_reasoner_parse_concept, detail::c_string(text), prefixes));
    }
    Role parse_role(const std::string &text, const fl0_document *prefixes = nullptr) const {
        return Role(read<fl0_id>(fl0_reasoner_parse_role, detail::c_string(text), prefixes));
    }
    Range<Axiom> parse_axioms(const std::string &text,
                              const fl0_document *prefixes = nullptr) const {
        return detail::list<Axiom>(fl0_reasoner_parse_axioms, get(), detail::c_string(text),
                                   prefixes);
    }

    // Reading terms and axioms.

    /// A document in OWL functional syntax.
    template <class Items = std::initializer_list<Axiom>>
    std::string write(const Items &axioms) const {
        return texts(fl0_reasoner_write, detail::numbers<Axiom>(axioms)).at(0);
    }
    fl0_kind kind(Term term) const { return about<fl0_kind>(fl0_reasoner_kinds, term); }
    Range<Term> operands(Term term) const {
        const std::shared_ptr<fl0_table> table(about<fl0_table *>(fl0_reasoner_operands, term),
                                               detail::Free());
        return detail::row<Term>(table, table.get(), 0);
    }
    std::string name(Term term) const { return texts(fl0_reasoner_names, {term.id()}).at(0); }
    template <class Items, class = detail::IfContainer<Items>>
    std::vector<std::string> names(const Items &terms) const {
        return texts(fl0_reasoner_names, detail::numbers<Term>(terms));
    }
    /// Empty if there is none.
    std::string label(Term term) const { return texts(fl0_reasoner_labels, {term.id()}).at(0); }
    /// Text for people, with labels or short names.
    std::string display(Term term) const { return texts(fl0_reasoner_display, {term.id()}).at(0); }
    /// Whether the term is an added axiom or part of one.
    bool mentions(Term term) const { return about<bool>(fl0_reasoner_mentions, term); }
    /// Whether FL⊥ can say all of the axiom.
    bool is_supported(Axiom axiom) const { return about<bool>(fl0_reasoner_is_supported, axiom); }

    /// Empty if the axiom was not loaded from a document.
    std::optional<Place> place(Axiom axiom) const {
        const fl0_id number = axiom.id();
        fl0_texts *files = nullptr;
        const auto line = read<std::uint64_t>(fl0_reasoner_places, &number, 1U, &files);
        const Place found{detail::strings(detail::Owned<fl0_texts>(files).get()).at(0), line};
        return found.file.empty() ? std::nullopt : std::optional(found);
    }

    std::size_t axiom_count() const { return read<std::size_t>(fl0_reasoner_axiom_count); }
    Range<Axiom> axioms() const { return detail::list<Axiom>(fl0_reasoner_axioms, get()); }
    Range<Axiom> skipped() const { return detail::list<Axiom>(fl0_reasoner_skipped, get()); }
    /// The axioms that reasoning ignores, as they have no meaning in OWL 2.
    Range<Axiom> meaningless() const {
        return detail::list<Axiom>(fl0_reasoner_meaningless, get());
    }
    /// Those, the ones that were not understood, and under `Logic::fl` the skipped ones.
    Range<Axiom> unused_axioms() const {
        return detail::list<Axiom>(fl0_reasoner_unused_axioms, get());
    }
    Range<Class> classes() const { return detail::list<Class>(fl0_reasoner_classes, get()); }
    Range<Role> roles() const { return detail::list<Role>(fl0_reasoner_roles, get()); }
    Range<Term> individuals() const { return detail::list<Term>(fl0_reasoner_individuals, get()); }
    Fragment fragment() const { return Fragment(read<fl0_fragment>(fl0_reasoner_fragment)); }

    /// New reasoners, with ids of their own, for the FL⊥ part in three forms.
    Reasoner extract() const { return Reasoner(read<fl0_reasoner *>(fl0_reasoner_extract)); }
    Reasoner normalized() const { return Reasoner(read<fl0_reasoner *>(fl0_reasoner_normalized)); }
    Reasoner without_top_bottom() const {
        return Reasoner(read<fl0_reasoner *>(fl0_reasoner_without_top_bottom));
    }

    // Edits. `add` and `remove` take one axiom or a container, and count those that made a change.

    bool add(const Statement &axiom) { return add<>({axiom}) == 1; }
    template <class Items = std::initializer_list<Statement>, class = detail::IfContainer<Items>>
    std::size_t add(const Items &axioms) {
        return change(fl0_reasoner_add, axioms);
    }
    bool remove(const Statement &axiom) { return remove<>({axiom}) == 1; }
    template <class Items = std::initializer_list<Statement>, class = detail::IfContainer<Items>>
    std::size_t remove(const Items &axioms) {
        return change(fl0_reasoner_remove, axioms);
    }
    void set_label(Term term, std::string_view label) {
        const fl0_id id = term.id();
        const std::array<std::uint64_t, 2> offsets{0, label.size()};
        detail::check(fl0_reasoner_set_labels(get(), &id, label.data(), offsets.data(), 1));
    }
    /// The benchmark recipe that turns ∃ into ∀. It changes the meaning.
    void flip() { detail::check(fl0_reasoner_flip(get())); }
    /// Frees the terms that no axiom uses. All ids change.
    void compact() { detail::check(fl0_reasoner_compact(get())); }

    // Queries.

    void prepare(OptionalControl control = {}) const {
        detail::check(fl0_reasoner_prepare(get(), control.get()));
    }
    /// Whether `sub ⊑ sup`.
    Answer subsumes(Expression sub, Expression sup, OptionalControl control = {}) const {
        return Answer(read<fl0_answer>(fl0_reasoner_subsumes, id(sub), id(sup), control.get()));
    }
    /// `subsumes` for each pair in a container. The questions share their work.
    template <class Items = std::initializer_list<std::pair<Expression, Expression>>>
    std::vector<Answer> subsumes_each(const Items &pairs, OptionalControl control = {}) const {
        detail::Program subs;
        detail::Program sups;
        for (const auto &[sub, sup] : pairs) {
            subs.append(detail::Access::program(Expression(sub)));
            sups.append(detail::Access::program(Expression(sup)));
        }
        const auto sub_ids = subs.run(get());
        const auto sup_ids = sups.run(get());
        std::vector<fl0_answer> codes(sub_ids.size());
        detail::check(fl0_reasoner_subsumes_each(get(), sub_ids.data(), sup_ids.data(),
                                                 codes.size(), control.get(), codes.data()));
        std::vector<Answer> answers(codes.size());
        std::transform(codes.begin(), codes.end(), answers.begin(),
                       [](fl0_answer code) { return Answer(code); });
        return answers;
    }
    Answer entails(const Statement &axiom, OptionalControl control = {}) const {
        return Answer(read<fl0_answer>(fl0_reasoner_entails, make(axiom).id(), control.get()));
    }
    Answer is_satisfiable(Expression term, OptionalControl control = {}) const {
        return Answer(read<fl0_answer>(fl0_reasoner_is_satisfiable, id(term), control.get()));
    }
    Answer is_consistent(OptionalControl control = {}) const {
        return Answer(read<fl0_answer>(fl0_reasoner_is_consistent, control.get()));
    }
    /// With `thing`, and with a class itself.
    Range<Class> subsumers(Expression term, OptionalControl control = {}) const {
        return detail::list<Class>(fl0_reasoner_subsumers, get(), id(term), control.get());
    }
    Range<Class> direct_subsumers(Expression term, OptionalControl control = {}) const {
        return detail::list<Class>(fl0_reasoner_direct_subsumers, get(), id(term), control.get());
    }
    /// True if it is proved that there are no other subsumers.
    bool is_complete_for(Expression term, OptionalControl control = {}) const {
        return read<bool>(fl0_reasoner_is_complete_for, id(term), control.get());
    }

    /// For an `Expression`, pass `make(expression)`.
    Found related(Relation relation, Term subject, OptionalControl control = {}) const {
        return find(fl0_reasoner_related, fl0_relation(relation), subject.id(), false,
                    control.get());
    }
    /// Only the nearest, where the relation has an order.
    Found directly_related(Relation relation, Term subject, OptionalControl control = {}) const {
        return find(fl0_reasoner_related, fl0_relation(relation), subject.id(), true,
                    control.get());
    }
    /// Named individuals for an object property or its inverse, and literals for a data property.
    Found values(Term individual, Term property, OptionalControl control = {}) const {
        return find(fl0_reasoner_values, individual.id(), property.id(), control.get());
    }
    /// Types, values and equalities of the named individuals, or only the values of `properties`.
    template <class Items = std::initializer_list<Term>>
    Facts facts(const Items &properties = {}, bool only_new = false,
                OptionalControl control = {}) const {
        const auto ids = detail::numbers<Term>(properties);
        return Facts(
            read<fl0_facts *>(fl0_reasoner_facts, ids.data(), ids.size(), only_new, control.get()));
    }

    /// A group for each offender.
    Found flaws(Flaw flaw, OptionalControl control = {}) const {
        return find(fl0_reasoner_flaws, fl0_flaw(flaw), control.get());
    }
    /// How the class hierarchy differs from that of `old`.
    Diff diff(const Reasoner &old, OptionalControl control = {}) const {
        return detail::diff(get(), old.get(), control.get());
    }
    /// What is inferred and not asserted.
    Diff diff_asserted(OptionalControl control = {}) const {
        return detail::diff(get(), nullptr, control.get());
    }
    Diagnosis diagnose(OptionalControl control = {}) const {
        return detail::diagnose(get(), nullptr, control.get());
    }
    /// The axioms that `old` lacks are blamed first.
    Diagnosis diagnose(const Reasoner &old, OptionalControl control = {}) const {
        return detail::diagnose(get(), old.get(), control.get());
    }
    /// For these roles, or for all if there are none.
    template <class Items = std::initializer_list<Role>>
    RelationGraph relation_graph(const Items &wanted = {}, bool direct = false,
                                 OptionalControl control = {}) const {
        const auto ids = detail::numbers<Role>(wanted);
        fl0_table *rows = nullptr;
        const bool complete = read<bool>(fl0_reasoner_relation_graph, ids.data(), ids.size(),
                                         direct, control.get(), &rows);
        const auto make = [](const std::uint32_t *row) {
            return RelationGraph::Row{Class(row[0]), Role(row[1]), Class(row[2])};
        };
        return {detail::records(detail::Owned<fl0_table>(rows), make), complete};
    }

    Taxonomy classify(OptionalControl control = {}) const {
        return Taxonomy(read<fl0_taxonomy *>(fl0_reasoner_classify, control.get()));
    }
    bool is_classified() const { return read<bool>(fl0_reasoner_is_classified); }
    Position locate(Expression term, OptionalControl control = {}) const {
        fl0_node equivalent = FL0_NONE;
        fl0_list *parents = nullptr;
        fl0_list *children = nullptr;
        detail::check(
            fl0_reasoner_locate(get(), id(term), control.get(), &equivalent, &parents, &children));
        OwnedList above(parents);
        OwnedList below(children);
        return {detail::unless_none<Node>(equivalent), detail::view<Node>(std::move(above)),
                detail::view<Node>(std::move(below))};
    }

    /// Why `subsumes` says unknown. Empty if it does not.
    std::optional<Doubt> doubt(Expression sub, Expression sup, OptionalControl control = {}) const {
        return find_doubt(fl0_reasoner_doubt, id(sub), id(sup), control.get());
    }
    /// Why `entails` says unknown. Empty if it does not.
    std::optional<Doubt> entailment_doubt(const Statement &axiom,
                                          OptionalControl control = {}) const {
        return find_doubt(fl0_reasoner_entailment_doubt, make(axiom).id(), control.get());
    }
    std::vector<OpenClass> open_classes(OptionalControl control = {}) const {
        fl0_list *classes = nullptr;
        fl0_list *causes = nullptr;
        fl0_list *axioms = nullptr;
        auto table = detail::take<fl0_table>(fl0_reasoner_open_classes, get(), control.get(),
                                             &classes, &causes, &axioms);
        const std::array<OwnedList, 3> owned{OwnedList(classes), OwnedList(causes),
                                             OwnedList(axioms)};
        const std::shared_ptr<fl0_table> possible(std::move(table));
        std::vector<OpenClass> open;
        for (std::size_t i = 0; i < fl0_list_count(classes); ++i) {
            const Doubt why{Cause(fl0_list_data(causes)[i]),
                            detail::unless_none<Axiom>(fl0_list_data(axioms)[i])};
            open.push_back({Class(fl0_list_data(classes)[i]), why,
                            detail::row<Class>(possible, possible.get(), i)});
        }
        return open;
    }

    Split split(OptionalControl control = {}) const {
        fl0_list *answered = nullptr;
        OwnedList rest(read<fl0_list *>(fl0_reasoner_split, control.get(), &answered));
        return {detail::view<Class>(OwnedList(answered)), detail::view<Axiom>(std::move(rest))};
    }

    /// Up to `limit` justifications of `sub ⊑ sup`, and none if that is not derived.
    std::vector<Justification> explain(Expression sub, Expression sup, std::size_t limit = 1,
                                       OptionalControl control = {}) const {
        return detail::justifications(detail::take<fl0_explanation>(
            fl0_reasoner_explain, get(), id(sub), id(sup), limit, control.get()));
    }
    /// As `explain`, for any axiom.
    std::vector<Justification> justify(const Statement &axiom, std::size_t limit = 1,
                                       OptionalControl control = {}) const {
        return detail::justifications(detail::take<fl0_explanation>(
            fl0_reasoner_justify, get(), make(axiom).id(), limit, control.get()));
    }
    /// Empty if `sub ⊑ sup` holds. It is a model of the FL⊥ part only.
    std::optional<CounterExample> counter_example(Expression sub, Expression sup,
                                                  std::size_t max_nodes = default_max_nodes,
                                                  OptionalControl control = {}) const {
        fl0_model *model = nullptr;
        fl0_list *path = nullptr;
        const Class missing(read<fl0_id>(fl0_reasoner_counter_example, id(sub), id(sup), max_nodes,
                                         control.get(), &model, &path));
        if (model == nullptr) {
            return std::nullopt;
        }
        OwnedList roles(path);
        return CounterExample{Model(model), detail::view<Role>(std::move(roles)), missing};
    }

    /// A model whose first element is in `term`. Empty if none is found.
    std::optional<Example> example(Expression term, std::size_t max_elements = default_max_nodes,
                                   OptionalControl control = {}) const {
        auto found = detail::take<fl0_example>(fl0_reasoner_example, get(), id(term), max_elements,
                                               control.get());
        return found ? std::optional(detail::example(std::move(found))) : std::nullopt;
    }

    Model model(Expression term, std::size_t max_nodes = default_max_nodes,
                OptionalControl control = {}) const {
        return Model(read<fl0_model *>(fl0_reasoner_model, id(term), max_nodes, control.get()));
    }
    /// The classes at the end of `path` in the least functional model of `term`.
    template <class Items = std::initializer_list<Role>>
    Range<Class> label_at(Expression term, const Items &path, OptionalControl control = {}) const {
        const auto roles = detail::numbers<Role>(path);
        return detail::list<Class>(fl0_reasoner_label_at, get(), id(term), roles.data(),
                                   roles.size(), control.get());
    }

    Statistics statistics() const {
        const auto count = [this](fl0_statistic which) {
            return read<std::uint64_t>(fl0_reasoner_statistic, which);
        };
        return {count(FL0_STATISTIC_ROUNDS),       count(FL0_STATISTIC_TREES),
                count(FL0_STATISTIC_FACTS),        count(FL0_STATISTIC_BOUND_ATTEMPTS),
                count(FL0_STATISTIC_RECLASSIFIED), count(FL0_STATISTIC_PEAK_BYTES)};
    }
    /// Any but 0 shows a fault in fl0.
    std::uint64_t refused_models() const {
        return read<std::uint64_t>(fl0_reasoner_statistic,
                                   fl0_statistic{FL0_STATISTIC_REFUSED_MODELS});
    }

private:
    using OwnedList = detail::Owned<fl0_list>;

    template <class T, class Function, class... Arguments>
    T read(Function function, Arguments... arguments) const {
        return detail::get<T>(function, get(), arguments...);
    }

    template <class Function, class... Arguments>
    Found find(Function function, Arguments... arguments) const {
        fl0_table *groups = nullptr;
        const bool complete = read<bool>(function, arguments..., &groups);
        return {groups, complete};
    }

    template <class Function, class... Arguments>
    std::optional<Doubt> find_doubt(Function function, Arguments... arguments) const {
        fl0_cause cause = FL0_CAUSE_NONE;
        const auto axiom = read<fl0_id>(function, arguments..., &cause);
        if (cause == FL0_CAUSE_NONE) {
            return std::nullopt;
        }
        return Doubt{Cause(cause), detail::unless_none<Axiom>(axiom)};
    }

    /// Calls a C function that takes an array of terms, for one term.
    template <class T, class Function>
    T about(Function function, Term term) const {
        const fl0_id number = term.id();
        return read<T>(function, &number, 1U);
    }

    std::vector<std::string> texts(decltype(&fl0_reasoner_names) function,
                                   const std::vector<fl0_id> &ids) const {
        const auto found = detail::take<fl0_texts>(function, get(), ids.data(), ids.size());
        return detail::strings(found.get());
    }

    fl0_id leaf(decltype(&fl0_reasoner_make_leaves) function, fl0_kind kind,
                std::string_view text) const {
        const std::array<std::uint64_t, 2> offsets{0, text.size()};
        return read<fl0_id>(function, &kind, text.data(), offsets.data(), 1U);
    }

    /// Uses up the expression.
    fl0_id id(Expression &expression) const { return make(std::move(expression)).id(); }

    template <class Function, class Value>
    Reasoner &set(Function function, Value value) {
        detail::check(function(get(), value));
        return *this;
    }

    template <class Function, class Items>
    std::size_t change(Function function, const Items &axioms) {
        detail::Program program;
        for (const auto &axiom : axioms) {
            program.append(detail::Access::program(axiom));
        }
        const auto ids = program.run(get());
        return detail::get<std::size_t>(function, get(), ids.data(), ids.size());
    }

    detail::Owned<fl0_reasoner> handle_;
};

} // namespace fl0

#endif
