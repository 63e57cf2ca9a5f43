// Errors, ids and ranges: what the other parts of fl0.hpp are built from.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FL0_BASE_HPP
#define FL0_BASE_HPP

#include <fl0.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace fl0 {

/// Why a call gave no result; see `fl0_status`. Later releases may add values.
enum class Status : fl0_status {
    invalid_argument = FL0_INVALID_ARGUMENT,
    cancelled = FL0_CANCELLED,
    timed_out = FL0_TIMED_OUT,
    memory_limit = FL0_MEMORY_LIMIT,
    input_limit = FL0_INPUT_LIMIT,
    busy = FL0_BUSY,
    io_error = FL0_IO_ERROR,
    syntax_error = FL0_SYNTAX_ERROR,
    refused = FL0_REFUSED,
    unsupported = FL0_UNSUPPORTED,
    internal_error = FL0_INTERNAL_ERROR,
};

/// Thrown by every call that fails. A failure is never an answer.
class Error : public std::runtime_error {
public:
    Error(Status status, const std::string &message) : runtime_error(message), status_(status) {}
    Status status() const noexcept { return status_; }

private:
    Status status_;
};

/// `unknown` means: neither proved nor refuted. `Reasoner::doubt` tells why.
enum class Answer : fl0_answer { unknown = FL0_UNKNOWN, yes = FL0_YES, no = FL0_NO };

namespace detail {

struct TermTag {};
struct ConceptTag : TermTag {};
struct ClassTag : ConceptTag {};
struct RoleTag : TermTag {};
struct AxiomTag : TermTag {};
struct NodeTag {};
struct ModelNodeTag {};

} // namespace detail

/// A number from the C API with a type. It converts by itself only to a more general type, as a
/// `Class` does to a `Concept`.
template <class Tag>
class Id {
public:
    /// An id that every call refuses.
    constexpr Id() noexcept = default;
    constexpr explicit Id(std::uint32_t id) noexcept : id_(id) {}
    template <class Other, class = std::enable_if_t<std::is_base_of_v<Tag, Other>>>
    constexpr Id(Id<Other> other) noexcept : id_(other.id()) {}

    constexpr std::uint32_t id() const noexcept { return id_; }

    friend constexpr bool operator==(Id a, Id b) noexcept { return a.id_ == b.id_; }
    friend constexpr bool operator!=(Id a, Id b) noexcept { return a.id_ != b.id_; }
    /// The order of the numbers, for sorting. It says nothing about subsumption.
    friend constexpr bool operator<(Id a, Id b) noexcept { return a.id_ < b.id_; }

private:
    std::uint32_t id_ = FL0_NONE;
};

using Term = Id<detail::TermTag>;
/// A class or a class expression.
using Concept = Id<detail::ConceptTag>;
using Class = Id<detail::ClassTag>;
using Role = Id<detail::RoleTag>;
using Axiom = Id<detail::AxiomTag>;
/// A node of a `Taxonomy`.
using Node = Id<detail::NodeTag>;
/// A node of a `Model`.
using ModelNode = Id<detail::ModelNodeTag>;

inline constexpr Class thing{FL0_THING};
inline constexpr Class nothing{FL0_NOTHING};

/// A read-only sequence of ids. It keeps the result that it came from alive, and is cheap to copy.
template <class T>
class Range {
public:
    class iterator {
    public:
        using iterator_category = std::random_access_iterator_tag;
        using value_type = T;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = T;

        iterator() noexcept = default;
        T operator*() const noexcept { return (*this)[0]; }
        T operator[](difference_type n) const noexcept {
            return T(data_ != nullptr ? data_[at_ + n] : static_cast<std::uint32_t>(at_ + n));
        }
        iterator &operator+=(difference_type n) noexcept {
            at_ += n;
            return *this;
        }
        iterator &operator-=(difference_type n) noexcept { return *this += -n; }
        iterator &operator++() noexcept { return *this += 1; }
        iterator &operator--() noexcept { return *this -= 1; }
        iterator operator++(int) noexcept { return std::exchange(*this, *this + 1); }
        iterator operator--(int) noexcept { return std::exchange(*this, *this - 1); }
        friend iterator operator+(iterator a, difference_type n) noexcept { return a += n; }
        friend iterator operator+(difference_type n, iterator a) noexcept { return a += n; }
        friend iterator operator-(iterator a, difference_type n) noexcept { return a -= n; }
        friend difference_type operator-(iterator a, iterator b) noexcept { return a.at_ - b.at_; }
        friend bool operator==(iterator a, iterator b) noexcept { return a.at_ == b.at_; }
        friend bool operator!=(iterator a, iterator b) noexcept { return a.at_ != b.at_; }
        friend bool operator<(iterator a, iterator b) noexcept { return a.at_ < b.at_; }
        friend bool operator>(iterator a, iterator b) noexcept { return a.at_ > b.at_; }
        friend bool operator<=(iterator a, iterator b) noexcept { return a.at_ <= b.at_; }
        friend bool operator>=(iterator a, iterator b) noexcept { return a.at_ >= b.at_; }

    private:
        friend Range;
        iterator(const std::uint32_t *data, std::size_t at) noexcept
            : data_(data), at_(static_cast<difference_type>(at)) {}

        const std::uint32_t *data_ = nullptr;
        difference_type at_ = 0;
    };
    using const_iterator = iterator;
    using value_type = T;

    Range() noexcept = default;
    /// The consecutive ids from `first` on.
    Range(T first, std::size_t count) noexcept : first_(first.id()), size_(count) {}
    /// The `count` ids at `data`.
    Range(std::shared_ptr<const std::uint32_t> data, std::size_t count) noexcept
        : data_(std::move(data)), size_(count) {}
    // Copied even when moved from, since without its data a range would read as consecutive ids.
    Range(const Range &) noexcept = default;
    Range &operator=(const Range &) noexcept = default;
    ~Range() = default;

    iterator begin() const noexcept { return {data_.get(), first_}; }
    iterator end() const noexcept { return {data_.get(), first_ + size_}; }
    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    /// Throws `Error` if there is no such item.
    T operator[](std::size_t index) const {
        if (index >= size_) {
            throw Error(Status::invalid_argument, "there is no item " + std::to_string(index));
        }
        return begin()[static_cast<std::ptrdiff_t>(index)];
    }
    bool contains(T wanted) const noexcept { return std::find(begin(), end(), wanted) != end(); }

private:
    std::shared_ptr<const std::uint32_t> data_;
    std::size_t first_ = 0;
    std::size_t size_ = 0;
};

namespace detail {

/// What a progress callback threw. It waits here while the library returns from the stopped call.
inline std::exception_ptr &pending_exception() noexcept {
    static thread_local std::exception_ptr pending;
    return pending;
}

inline void check(fl0_status status) {
    if (status == FL0_OK) {
        return;
    }
    if (auto pending = std::exchange(pending_exception(), nullptr)) {
        std::rethrow_exception(pending);
    }
    throw Error(static_cast<Status>(status), fl0_last_error());
}

/// Calls a C function whose last parameter is its one output.
template <class T, class Function, class... Arguments>
T get(Function function, Arguments... arguments) {
    T out{};
    check(function(arguments..., &out));
    return out;
}

struct Free {
    void operator()(fl0_reasoner *handle) const noexcept { fl0_reasoner_free(handle); }
    void operator()(fl0_control *handle) const noexcept { fl0_control_free(handle); }
    void operator()(fl0_loader *handle) const noexcept { fl0_loader_free(handle); }
    void operator()(fl0_document *handle) const noexcept { fl0_document_free(handle); }
    void operator()(fl0_list *handle) const noexcept { fl0_list_free(handle); }
    void operator()(fl0_table *handle) const noexcept { fl0_table_free(handle); }
    void operator()(fl0_texts *handle) const noexcept { fl0_texts_free(handle); }
    void operator()(fl0_taxonomy *handle) const noexcept { fl0_taxonomy_free(handle); }
    void operator()(fl0_model *handle) const noexcept { fl0_model_free(handle); }
    void operator()(fl0_example *handle) const noexcept { fl0_example_free(handle); }
    void operator()(fl0_facts *handle) const noexcept { fl0_facts_free(handle); }
    void operator()(fl0_explanation *handle) const noexcept { fl0_explanation_free(handle); }
};

template <class T>
using Owned = std::unique_ptr<T, Free>;

/// As `get`, for an output that must be freed.
template <class T, class Function, class... Arguments>
Owned<T> take(Function function, Arguments... arguments) {
    return Owned<T>(get<T *>(function, arguments...));
}

template <class T>
Range<T> view(const std::shared_ptr<const void> &owner, const fl0_list *list) {
    return {{owner, fl0_list_data(list)}, fl0_list_count(list)};
}

template <class T>
Range<T> view(Owned<fl0_list> list) {
    const fl0_list *borrowed = list.get();
    return view<T>(std::move(list), borrowed);
}

/// Calls a C function whose one output is a new list.
template <class T, class Function, class... Arguments>
Range<T> list(Function function, Arguments... arguments) {
    return view<T>(take<fl0_list>(function, arguments...));
}

template <class T>
Range<T> row(const std::shared_ptr<const void> &owner, const fl0_table *table, std::size_t index) {
    if (index >= fl0_table_count(table)) {
        throw Error(Status::invalid_argument, "there is no node " + std::to_string(index));
    }
    const std::uint64_t *ends = fl0_table_offsets(table) + index;
    return {{owner, fl0_table_data(table) + ends[0]}, static_cast<std::size_t>(ends[1] - ends[0])};
}

/// What `make` gives for the numbers of each row of a table.
template <class Make>
auto records(const Owned<fl0_table> &table, Make make) {
    const std::uint32_t *data = fl0_table_data(table.get());
    std::vector<decltype(make(data))> all;
    all.reserve(fl0_table_count(table.get()));
    for (std::size_t i = 0; i < fl0_table_count(table.get()); ++i) {
        all.push_back(make(data + fl0_table_offsets(table.get())[i]));
    }
    return all;
}

inline std::vector<std::string> strings(const fl0_texts *texts) {
    std::vector<std::string> all(fl0_texts_count(texts));
    const std::uint64_t *offsets = fl0_texts_offsets(texts);
    for (std::size_t i = 0; i < all.size(); ++i) {
        all[i].assign(fl0_texts_data(texts) + offsets[i],
                      fl0_texts_data(texts) + offsets[i + 1] - 1);
    }
    return all;
}

inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos) {
        throw Error(Status::invalid_argument, "the text contains NUL");
    }
    return text.c_str();
}

/// The numbers of a container's items, each of which must convert to `T`.
template <class T, class Items>
std::vector<std::uint32_t> numbers(const Items &items) {
    std::vector<std::uint32_t> all;
    all.reserve(static_cast<std::size_t>(std::distance(std::begin(items), std::end(items))));
    for (const T item : items) {
        all.push_back(item.id());
    }
    return all;
}

template <class T>
std::optional<T> unless_none(std::uint32_t id) {
    return id == FL0_NONE ? std::nullopt : std::optional<T>(T(id));
}

/// Enables an overload for anything that a range-based `for` accepts.
template <class Items>
using IfContainer = decltype(std::begin(std::declval<const Items &>()));

} // namespace detail
} // namespace fl0

template <class Tag>
struct std::hash<fl0::Id<Tag>> {
    std::size_t operator()(fl0::Id<Tag> id) const noexcept { return id.id(); }
};

#endif
