#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <tuple>
#include <variant>
#include <vector>

#include "directed/arc_graph.hpp"
#include "evolve/eax_island.hpp"
#include "evolve/island.hpp"
#include "evolve/kicking_island.hpp"
#include "evolve/ratsp_island.hpp"
#include "parallel/group.hpp"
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

/// The time to which such islands pace themselves; nothing if they do not go by the clock.
std::optional<Seconds> duration_of(const IslandOptions& options);
/// Does nothing to those that do not.
void set_duration(IslandOptions& options, Seconds duration);

/// Whether the islands of a group keep in step, which makes their result repeatable, or each goes
/// by its own clock, so that none waits for another.
enum class Gait : std::uint8_t { in_step, free };

/// All members of the group call this, and each gets its own islands: an even slice of the job's.
/// The instance and the job must outlive them.
std::vector<std::unique_ptr<Island>> make_islands(Group& group, Gait gait,
                                                  const SearchInstance& instance,
                                                  const IslandJob& job, const Deadline& deadline);

}  // namespace meguri::internal
