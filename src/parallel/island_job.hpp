#pragma once

#include <memory>
#include <tuple>
#include <variant>
#include <vector>

#include "directed/arc_graph.hpp"
#include "evolve/eax_island.hpp"
#include "evolve/island.hpp"
#include "evolve/kicking_island.hpp"
#include "evolve/ratsp_island.hpp"
#include "parallel/team.hpp"
#include "salesmen/annealing_options.hpp"
#include "salesmen/exx_island.hpp"

namespace meguri::internal {

/// Islands on a directed instance.
struct DirectedOptions {
  std::variant<EaxOptions, KickingOptions> search;
  ArcSurvey survey;

  auto fields() { return std::tie(search, survey); }
};

using IslandOptions =
    std::variant<RatspOptions, EaxOptions, DirectedOptions, AnnealingOptions, ExxOptions>;

/// Describes the islands that a group of ranks evolves, on an instance that they all hold.
struct IslandJob {
  Fleet fleet;
  Tour start;  // May be empty.
  IslandOptions options;
  int islands = 1;
  Seed seed = 0;

  auto fields() { return std::tie(fleet, start, options, islands, seed); }
};

/// Collective among the selected group: makes the islands `own`, which are this rank's. The
/// instance and the job must outlive them.
std::vector<std::unique_ptr<Island>> make_islands(Team& team, const SearchInstance& instance,
                                                  const IslandJob& job, Slice own,
                                                  const Deadline& deadline);

}  // namespace meguri::internal
