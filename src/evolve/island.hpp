#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "evolve/edge_census.hpp"
#include "model/records/checkpoint.hpp"
#include "model/tour.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// The number of migrations after which a tour from any island can have reached any other: log2 of
/// `islands`, rounded up.
inline int migrations_to_mix(int islands) {
  return static_cast<int>(std::bit_width(static_cast<unsigned>(islands - 1)));
}

/// The interface of a search that runs on several islands. Each island evolves its own tours for an
/// epoch. Between epochs, `run_islands` pools the censuses, passes the best tour to `receive_best`,
/// and migrates tours, in that order.
class Island {
 public:
  Island() = default;
  Island(const Island&) = delete;
  Island& operator=(const Island&) = delete;
  virtual ~Island() = default;

  /// Runs one epoch.
  virtual void evolve(const Deadline& deadline) = 0;
  /// The best tour that the island has had so far.
  virtual const Solution& best() const = 0;
  /// The search ends when this is true of every island.
  virtual bool is_finished() const = 0;

  /// Called after each epoch with the best tour of all islands.
  virtual void receive_best(const Solution& best_of_all) = 0;
  /// For the report: how often one of the island's tours was crossed with a tour given to
  /// `receive_best`.
  virtual std::int64_t crossings() const { return 0; }

  /// How many tours the island can send after this epoch. The smallest offer of all islands is the
  /// number that each island sends with `emigrate`, and receives from another with `immigrate`.
  virtual int emigrants_offered() const { return 0; }
  virtual std::vector<Solution> emigrate(int /*tours*/) { return {}; }
  virtual void immigrate(std::vector<Solution>&& /*tours*/) {}
  /// The census to pool with the other islands after this epoch, or null. Either all islands return
  /// a census or none does.
  virtual EdgeCensus* census() { return nullptr; }

  /// Returns up to `most` tours for a checkpoint; called between epochs. An island whose only tour
  /// is `best()` may return none.
  virtual std::vector<Tour> tours(int /*most*/) const { return {}; }
  /// How far the search has come, in the island's own unit. Checkpoints save it for `resume_from`.
  virtual std::int64_t progress() const { return 0; }
  /// Called before the first epoch with this island's tours from a checkpoint, of which there may
  /// be none.
  virtual void resume_from(const SavedIslands& /*saved*/) {}
};

}  // namespace meguri::internal
