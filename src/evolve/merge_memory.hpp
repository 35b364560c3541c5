#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "evolve/subtours.hpp"
#include "support/random.hpp"

namespace meguri::internal {

/// Remembers what it cost to merge each subtour. Different pairs of a population make the same
/// small subtours over and over, and most are too dear to merge.
///
/// The cost depends a little on the rest of the tour, so it fades each time it is recalled, until a
/// child is worth another try.
class MergeMemory {
 public:
  /// Stands for a subtour: the sum of its stretches' keys.
  using Key = std::uint64_t;

  MergeMemory(City cities, double typical_cost)
      : entries_(std::bit_ceil(2 * static_cast<std::size_t>(cities))),
        typical_cost_(static_cast<float>(typical_cost)) {}

  static Key key_of(const Subtours::Stretch& stretch) {
    const auto [first, last] = std::minmax({city_of(stretch.ends[0]), city_of(stretch.ends[1])});
    return Random((Seed{static_cast<std::uint32_t>(first)} << 32 | static_cast<Seed>(last)) +
                  (static_cast<Seed>(stretch.cities) << 20))
        .next();
  }

  void note_cost(Key key, Length cost) { entry(key) = {check_of(key), static_cast<float>(cost)}; }
  /// Notes that no merge cost less than `budget`.
  void note_failure(Key key, Length budget) {
    constexpr float above_budget = 0.1F;  // In typical costs.
    entry(key) = {check_of(key), static_cast<float>(budget) + above_budget * typical_cost_};
  }

  std::optional<float> recall(Key key) {
    constexpr float fading = 0.02F;
    Entry& found = entry(key);
    if (found.check != check_of(key)) return std::nullopt;
    const float cost = found.cost;
    found.cost -= fading * std::max(typical_cost_, cost);
    return cost;
  }

 private:
  struct Entry {
    std::uint32_t check = 0;
    float cost = 0;
  };

  static std::uint32_t check_of(Key key) { return static_cast<std::uint32_t>(key >> 32); }
  Entry& entry(Key key) { return entries_[key & (entries_.size() - 1)]; }

  std::vector<Entry> entries_;  // A hash table in which a newer entry replaces an older.
  float typical_cost_;
};

}  // namespace meguri::internal
