// All that follows about the named individuals.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FL0_FACTS_HPP
#define FL0_FACTS_HPP

#include "base.hpp"

namespace fl0 {

/// Something that holds of a named individual.
struct Fact {
    /// See `fl0_fact`. Later releases may add values.
    enum class Kind : fl0_fact {
        type = FL0_FACT_TYPE,
        value = FL0_FACT_VALUE,
        same = FL0_FACT_SAME
    };

    Kind kind;
    Term subject;
    /// Only a value has one.
    std::optional<Term> property;
    /// The class, the individual or the literal.
    Term object;
};

/// Facts that can be gone through once. They outlive their reasoner.
class Facts {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Fact;
        using difference_type = std::ptrdiff_t;
        using pointer = const Fact *;
        using reference = const Fact &;

        iterator() noexcept = default;
        const Fact &operator*() const noexcept { return fact_; }
        const Fact *operator->() const noexcept { return &fact_; }
        iterator &operator++() { return *this = source_->begin(); }
        iterator operator++(int) { return std::exchange(*this, source_->begin()); }
        friend bool operator==(const iterator &a, const iterator &b) noexcept {
            return a.source_ == b.source_;
        }
        friend bool operator!=(const iterator &a, const iterator &b) noexcept { return !(a == b); }

    private:
        friend Facts;
        iterator(Facts *source, const Fact &fact) noexcept : source_(source), fact_(fact) {}

        Facts *source_ = nullptr;
        Fact fact_{};
    };

    /// Takes over a handle from the C API.
    explicit Facts(fl0_facts *handle) : handle_(handle) {
        detail::check(fl0_facts_state(handle, &complete_, &consistent_));
    }

    /// Takes the next fact.
    iterator begin() {
        if (next_ >= batch_.size()) {
            batch_ = detail::records(
                detail::take<fl0_table>(fl0_facts_next, handle_.get(), batch_size), read);
            next_ = 0;
        }
        return batch_.empty() ? end() : iterator(this, batch_[next_++]);
    }
    static iterator end() noexcept { return {}; }

    /// Whether it is proved that no fact is missing.
    bool is_complete() const noexcept { return complete_; }
    /// False if the axioms were found to have no model. Then nothing is listed.
    bool is_consistent() const noexcept { return consistent_; }

private:
    static constexpr std::size_t batch_size = 4096;

    static Fact read(const std::uint32_t *row) {
        return {Fact::Kind(row[0]), Term(row[1]), detail::unless_none<Term>(row[2]), Term(row[3])};
    }

    detail::Owned<fl0_facts> handle_;
    std::vector<Fact> batch_;
    std::size_t next_ = 0;
    bool complete_ = false;
    bool consistent_ = false;
};

} // namespace fl0

#endif
