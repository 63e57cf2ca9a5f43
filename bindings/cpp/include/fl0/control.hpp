// Limits, cancellation and progress for long calls.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FL0_CONTROL_HPP
#define FL0_CONTROL_HPP

#include "base.hpp"

#include <chrono>

namespace fl0 {

/// What a long call is busy with; see `fl0_stage`. Later releases may add values.
enum class Stage : fl0_stage {
    loading = FL0_STAGE_LOADING,
    normalizing = FL0_STAGE_NORMALIZING,
    saturating = FL0_STAGE_SATURATING,
    taxonomy = FL0_STAGE_TAXONOMY,
    splitting = FL0_STAGE_SPLITTING,
    explaining = FL0_STAGE_EXPLAINING,
};

/// How far a stage has come. `total` is 0 if there is no estimate.
struct Progress {
    Stage stage;
    std::uint64_t done;
    std::uint64_t total;
};

/// The optional last argument of every long call. One control can serve many calls at once. A call
/// that it stops throws `Error` and leaves the reasoner usable.
class Control {
public:
    Control() : handle_(detail::take<fl0_control>(fl0_control_new)) {}

    /// Gives each call this long from its own start. `std::nullopt` lifts the limit.
    Control &set_timeout(std::optional<std::chrono::milliseconds> limit) {
        detail::check(fl0_control_set_timeout(get(), to_c(limit)));
        return *this;
    }

    /// Stops any call that is still at work this long from now. `std::nullopt` lifts the limit.
    Control &set_deadline(std::optional<std::chrono::milliseconds> from_now) {
        detail::check(fl0_control_set_deadline(get(), to_c(from_now)));
        return *this;
    }

    /// Bounds the working memory of each call, as the library estimates it. 0 lifts the limit.
    Control &set_max_memory(std::uint64_t bytes) {
        detail::check(fl0_control_set_max_memory(get(), bytes));
        return *this;
    }

    /// Sets the callback, which runs on the thread of the call. If it throws, the call stops and
    /// throws that exception. Do not call this while a call is running with this control.
    Control &set_progress(std::function<void(const Progress &)> callback) {
        auto stored = std::make_unique<Callback>(std::move(callback));
        detail::check(fl0_control_set_progress(get(), *stored ? report : nullptr, stored.get()));
        callback_ = std::move(stored);
        return *this;
    }

    /// Stops the running calls, and later ones until `reset`. Any thread may call it.
    void cancel() { detail::check(fl0_control_cancel(get())); }
    void reset() { detail::check(fl0_control_reset(get())); }

    /// The C handle, which stays ours.
    fl0_control *get() const noexcept { return handle_.get(); }

private:
    using Callback = std::function<void(const Progress &)>;

    /// In C, 0 means no limit. Here a time that has run out must not turn into that.
    static std::uint64_t to_c(std::optional<std::chrono::milliseconds> span) noexcept {
        return span ? static_cast<std::uint64_t>(std::max<std::int64_t>(span->count(), 1)) : 0;
    }

    static bool report(void *callback, fl0_stage stage, std::uint64_t done,
                       std::uint64_t total) noexcept {
        try {
            (*static_cast<Callback *>(callback))({static_cast<Stage>(stage), done, total});
            return true;
        } catch (...) {
            detail::pending_exception() = std::current_exception();
            return false;
        }
    }

    detail::Owned<fl0_control> handle_;
    std::unique_ptr<Callback> callback_;
};

/// A parameter that takes a `Control` or nothing.
class OptionalControl {
public:
    OptionalControl() noexcept = default;
    OptionalControl(const Control &control) noexcept : handle_(control.get()) {}
    const fl0_control *get() const noexcept { return handle_; }

private:
    const fl0_control *handle_ = nullptr;
};

} // namespace fl0

#endif
