#pragma once

#include <cstdint>
#include <vector>

#include "core/checkpoint.hpp"
#include "core/deadline.hpp"
#include "core/tour.hpp"

namespace meguri::internal {

/// A population that evolves by itself for an epoch and then meets the others.
class Island {
 public:
  Island() = default;
  Island(const Island&) = delete;
  Island& operator=(const Island&) = delete;
  virtual ~Island() = default;

  virtual void evolve(const Deadline& deadline) = 0;
  /// The shortest tour that the island has had.
  virtual const Solution& best() const = 0;
  /// The search ends when every island says so.
  virtual bool is_spent() const = 0;

  /// Called after each epoch with the best tour of all islands.
  virtual void learn(const Solution& best_of_all) = 0;
  /// Then the tours that leave one island arrive on the next, in a ring.
  virtual std::vector<Tour> emigrate() { return {}; }
  virtual void immigrate(const std::vector<Tour>& /*tours*/) {}

  /// For a checkpoint, between epochs. An island with one tour needs none but the best.
  virtual std::vector<Tour> tours() const { return {}; }
  virtual std::int64_t progress() const { return 0; }
  /// Before the first epoch: go on from a share of a saved population, which may have no tours.
  virtual void inherit(const Population& /*heirs*/) {}
};

}  // namespace meguri::internal
