#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// Where another process on the same node finds a matrix.
struct WeightsAddress {
  int process = 0;
  int descriptor = 0;
  std::size_t offset = 0;
  std::array<char, 32> name{};  // Random, so that no other file is taken for it.
};

/// The entries of a matrix. They never change, so all copies of an instance hold the same ones, and
/// so can all ranks of a node.
class Weights {
 public:
  Weights() = default;
  explicit Weights(std::vector<Length> values);

  /// Puts `convert(cost)` in the place of each cost, so that the two are never both in memory.
  template <class Convert>
  static Weights in_place_of(std::vector<double> costs, const Convert& convert) {
    static_assert(sizeof(double) == sizeof(Length));
    for (double& cost : costs) {
      const Length length = convert(cost);
      new (&cost) Length(length);
    }
    return recycling(std::move(costs));
  }

  std::span<const Length> values() const { return values_; }

  /// Moves the entries, in place, into memory that other processes of this user can map. It has no
  /// name in any folder, so it ends with the last of them. Returns nothing if the system refuses.
  /// It calls `meanwhile` every few milliseconds.
  std::optional<WeightsAddress> share(const std::function<void()>& meanwhile = [] {}) const;
  /// Returns nothing if this process cannot reach that address.
  static std::optional<Weights> map(const WeightsAddress& address, std::size_t size);

 private:
  class Storage;

  static Weights recycling(std::vector<double> room);

  std::shared_ptr<Storage> storage_;
  std::span<const Length> values_;
};

}  // namespace meguri::internal
