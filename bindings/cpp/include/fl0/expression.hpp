// Concepts and axioms written with operators: A ⊓ ∀r.B ⊑ C is `(A & all(r, B)) <= C`.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FL0_EXPRESSION_HPP
#define FL0_EXPRESSION_HPP

#include "base.hpp"

namespace fl0 {
namespace detail {

/// Code for `fl0_reasoner_make_terms`, with a list of operands that no record has used yet. It is
/// flat, so that no depth of nesting makes a copy or a destructor recurse.
class Program {
public:
    Program() = default;
    explicit Program(Term term) : operands_{term.id()} {}

    /// Puts the operands of `other` after ours.
    void append(const Program &other) {
        const auto shifted = [&](std::uint64_t word) {
            return word < FL0_RESULT ? word : word + records_;
        };
        std::transform(other.code_.begin(), other.code_.end(), std::back_inserter(code_), shifted);
        std::transform(other.operands_.begin(), other.operands_.end(),
                       std::back_inserter(operands_), shifted);
        records_ += other.records_;
    }

    /// As `append`, but copies the shorter code, so that nesting on either side takes linear time.
    void merge(Program other) {
        if (other.code_.size() <= code_.size()) {
            append(other);
            return;
        }
        const auto theirs = static_cast<std::ptrdiff_t>(other.operands_.size());
        other.append(*this);
        *this = std::move(other);
        std::rotate(operands_.begin(), operands_.begin() + theirs, operands_.end());
    }

    /// Replaces the operands by one term of this kind that has them, after `first` if it is given.
    void apply(fl0_kind kind, std::optional<Term> first = std::nullopt) {
        if (first) {
            operands_.insert(operands_.begin(), first->id());
        }
        code_.insert(code_.end(), {kind, operands_.size()});
        code_.insert(code_.end(), operands_.begin(), operands_.end());
        operands_.assign(1, FL0_RESULT + records_++);
    }

    /// Leaves one operand: the conjunction of those that there are.
    void conjoin() {
        if (operands_.size() != 1) {
            apply(FL0_KIND_OBJECT_INTERSECTION_OF);
        }
    }

    /// Makes the terms, and gives the ids of the operands.
    std::vector<fl0_id> run(const fl0_reasoner *reasoner) const {
        std::vector<fl0_id> made(records_);
        check(fl0_reasoner_make_terms(reasoner, code_.data(), code_.size(), records_, made.data()));
        std::vector<fl0_id> ids;
        ids.reserve(operands_.size());
        for (const std::uint64_t word : operands_) {
            ids.push_back(word < FL0_RESULT ? static_cast<fl0_id>(word) : made[word - FL0_RESULT]);
        }
        return ids;
    }

private:
    std::vector<std::uint64_t> code_;
    std::size_t records_ = 0;
    std::vector<std::uint64_t> operands_;
};

struct Access;

} // namespace detail

/// A concept that is written down, but belongs to no reasoner yet. Any `Class` or `Concept` is one.
class Expression {
public:
    template <class Tag, class = std::enable_if_t<std::is_base_of_v<detail::ConceptTag, Tag>>>
    Expression(Id<Tag> term) : conjuncts_(term) {}

private:
    friend detail::Access;
    explicit Expression(detail::Program conjuncts) : conjuncts_(std::move(conjuncts)) {}

    detail::Program conjuncts_;
};

/// An axiom that is written down, but belongs to no reasoner yet. Any `Axiom` is one.
class [[nodiscard]] Statement {
public:
    Statement(Axiom axiom) : program_(axiom) {}

private:
    friend detail::Access;
    explicit Statement(detail::Program program) : program_(std::move(program)) {}

    detail::Program program_;
};

namespace detail {

struct Access {
    static Program &conjuncts(Expression &expression) { return expression.conjuncts_; }

    static Program program(Expression expression) {
        expression.conjuncts_.conjoin();
        return std::move(expression.conjuncts_);
    }

    static const Program &program(const Statement &statement) { return statement.program_; }

    /// The `Expression` or `Statement` that has these operands.
    template <class Result>
    static Result build(fl0_kind kind, Program operands, std::optional<Term> first = std::nullopt) {
        operands.apply(kind, first);
        return Result(std::move(operands));
    }

    template <class Items>
    static Program each(const Items &concepts) {
        Program operands;
        for (const auto &item : concepts) {
            operands.append(program(Expression(item)));
        }
        return operands;
    }
};

} // namespace detail

/// The conjunction `left ⊓ right`.
inline Expression operator&(Expression left, Expression right) {
    detail::Access::conjuncts(left).merge(std::move(detail::Access::conjuncts(right)));
    return left;
}

/// The value restriction `∀role.filler`.
inline Expression all(Role role, Expression filler) {
    using detail::Access;
    const fl0_kind kind = FL0_KIND_OBJECT_ALL_VALUES_FROM;
    return Access::build<Expression>(kind, Access::program(std::move(filler)), role);
}

/// The axiom `sub ⊑ sup`. It binds more tightly than `&`, so put a conjunction in parentheses.
inline Statement operator<=(Expression sub, Expression sup) {
    using detail::Access;
    detail::Program operands = Access::program(std::move(sub));
    operands.merge(Access::program(std::move(sup)));
    return Access::build<Statement>(FL0_KIND_SUB_CLASS_OF, std::move(operands));
}

/// The axiom that all these concepts are equivalent: `equivalent({A, B & C})`.
template <class Items = std::initializer_list<Expression>>
Statement equivalent(const Items &concepts) {
    using detail::Access;
    return Access::build<Statement>(FL0_KIND_EQUIVALENT_CLASSES, Access::each(concepts));
}

/// The axiom that no two of these concepts overlap: `disjoint({A, B, C})`.
template <class Items = std::initializer_list<Expression>>
Statement disjoint(const Items &concepts) {
    using detail::Access;
    return Access::build<Statement>(FL0_KIND_DISJOINT_CLASSES, Access::each(concepts));
}

/// The axiom `⊤ ⊑ ∀role.filler`.
inline Statement range(Role role, Expression filler) {
    using detail::Access;
    const fl0_kind kind = FL0_KIND_OBJECT_PROPERTY_RANGE;
    return Access::build<Statement>(kind, Access::program(std::move(filler)), role);
}

/// An axiom that says nothing, but puts a class or another entity in the signature.
inline Statement declaration(Term entity) {
    return detail::Access::build<Statement>(FL0_KIND_DECLARATION, detail::Program(entity));
}

} // namespace fl0

#endif
