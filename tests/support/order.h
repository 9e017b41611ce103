#pragma once

namespace lastcall::test {

/// Whether a list of events, or a text, holds both `first` and `second`, in that order. Comparing the two results of
/// indexOf() is not enough: that also passes when `first` never happened.
template <typename Sequence, typename First, typename Second>
[[nodiscard]] bool comesBefore(const Sequence &sequence, const First &first, const Second &second) {
    const auto position = sequence.indexOf(first);
    return position >= 0 && position < sequence.indexOf(second);
}

} // namespace lastcall::test
