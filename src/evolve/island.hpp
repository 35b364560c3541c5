#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <utility>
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
/// epoch. Islands that keep in step then pool the censuses, pass the best tour to `receive_best`,
/// and migrate tours, in that order. Free islands, those of a timed run, do the same whenever mail
/// has come, between epochs or in a pause.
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

  /// How many tours the island can send now with `emigrate`. It gets as many from another island
  /// with `immigrate`.
  virtual int emigrants_offered() const { return 0; }
  virtual std::vector<Solution> emigrate(int /*tours*/) { return {}; }
  virtual void immigrate(std::vector<Solution>&& /*tours*/) {}
  /// The census to pool with the other islands, or null if they have none or no longer need it.
  virtual EdgeCensus* census() { return nullptr; }

  /// Returns up to `most` tours for a checkpoint; called between epochs. An island whose only tour
  /// is `best()` may return none.
  virtual std::vector<Tour> tours(int /*most*/) const { return {}; }
  /// How far the search has come, in the island's own unit. Checkpoints save it for `resume_from`.
  virtual std::int64_t progress() const { return 0; }
  /// Called before the first epoch with this island's tours from a checkpoint, of which there may
  /// be none.
  virtual void resume_from(const SavedIslands& /*saved*/) {}
  /// For `SavedIslands::time_used`.
  virtual double time_used() const { return 0; }

  // The rest is for free islands.

  /// May call any method but `evolve`. Returns whether migrants are on their way to this island.
  using Pause = std::function<bool()>;
  /// An island with long epochs calls this hook within them.
  void set_pause(Pause pause) { pause_ = std::move(pause); }
  /// Whether tours may still come and go. Once false, it stays so.
  virtual bool migrates() const { return false; }
  /// Brings `best()` up to date in a pause.
  virtual void update_best() {}
  /// Makes the census count this island's tours alone.
  virtual void recount() {}
  /// Changes how much time a paced island has left.
  virtual void repace(Seconds /*time_left*/) {}
  /// Tells the island that it can do only this part of the work that it has planned for.
  virtual void expect_less(double /*part*/) {}
  /// Takes what it can from the result of another island, once this one has finished or stopped.
  virtual void absorb(Solution&& /*result*/, const Deadline& /*deadline*/) {}

 protected:
  bool is_free() const { return static_cast<bool>(pause_); }
  bool pause() const { return pause_ && pause_(); }

 private:
  Pause pause_;
};

}  // namespace meguri::internal
