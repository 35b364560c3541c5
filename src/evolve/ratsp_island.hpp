#pragma once

#include <cstdint>
#include <vector>

#include "evolve/island.hpp"
#include "evolve/ratsp_walker.hpp"

namespace meguri::internal {

/// Whom a stalled individual crosses with.
enum class Mating : std::uint8_t { none, stalled_pair, best_tour };

struct RatspOptions {
  WalkOptions walk;
  Mating mating = Mating::none;
  int individuals = 1;       // Over all islands.
  Steps cross_wait = never;  // An individual is stalled after so many steps without a new own best.
  Steps max_steps = never;   // Of each individual.
};

/// The individuals `index`, `index + islands`, ... of RaTSP, RaTSP_GA0 or RaTSP_GA.
class RatspIsland : public Island {
 public:
  /// The individuals start from `start`, or from random tours if it is empty.
  RatspIsland(const Instance& instance, const RatspOptions& options, const Tour& start, int index,
              int islands, Seed seed);

  void evolve(const Deadline& deadline) override;
  const Solution& best() const override { return best_; }
  bool is_spent() const override { return steps_ >= options_.max_steps; }
  void learn(const Solution& best_of_all) override;
  std::vector<Tour> tours() const override;
  std::int64_t progress() const override { return steps_; }
  void inherit(const Population& heirs) override;

 private:
  RatspOptions options_;
  Random random_;
  std::vector<RatspWalker> walkers_;
  Solution best_;
  Steps epoch_steps_;
  Steps steps_ = 0;
};

}  // namespace meguri::internal
