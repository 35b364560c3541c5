#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "evolve/edge_catalogue.hpp"
#include "evolve/island.hpp"
#include "evolve/ratsp_island.hpp"
#include "geometry/search_graph.hpp"
#include "improve/array_tour.hpp"

namespace meguri::internal {

/// A variant of RaTSP_GA (see `RatspIsland`) for instances far larger than the paper's. On those, a
/// move between two random cities nearly always fails, and a child with its subtours in random
/// order would never recover.
///
/// Here a move joins a city to one of its candidates. In each epoch, each individual walks
/// `cross_wait` steps from the island's best tour; the last `descent_steps` of them accept only
/// shorter tours. The island's best tour is then crossed, by `cross_keeping_shorter`, with the
/// individual, with the best tour of all islands, and with a migrant.
class NearRatspIsland : public Island {
 public:
  /// `individuals` is the number on this island; `options.individuals` counts all islands.
  NearRatspIsland(std::shared_ptr<const SearchGraph> graph, const RatspOptions& options,
                  int individuals, Tour start, Seed seed);

  void evolve(const Deadline& deadline) override;
  const Solution& best() const override { return best_; }
  bool is_finished() const override { return steps_ >= options_.max_steps; }
  void receive_best(const Solution& best_of_all) override;
  std::int64_t crossings() const override { return crossings_; }
  int emigrants_offered() const override { return 1; }
  std::vector<Solution> emigrate(int /*tours*/) override { return {best_}; }
  void immigrate(std::vector<Solution>&& tours) override;
  std::vector<Tour> tours(int /*most*/) const override { return {best_.tour}; }
  std::int64_t progress() const override { return steps_; }
  void resume_from(const SavedIslands& saved) override;
  bool migrates() const override { return true; }
  void absorb(Solution&& result, const Deadline& /*deadline*/) override {
    cross_with(std::move(result));
  }

 private:
  Solution walk(Steps steps, const Deadline& deadline);
  Length step(ArrayTour& tour, City city, Thermostat* thermostat);
  void cross_with(Solution mate);

  std::shared_ptr<const SearchGraph> graph_;
  EdgePlaces places_{*graph_, infinity};
  std::optional<EdgeCatalogue> catalogue_;
  RatspOptions options_;
  int individuals_;
  Random random_;
  Solution best_;
  Steps steps_ = 0;
  std::int64_t crossings_ = 0;
};

}  // namespace meguri::internal
