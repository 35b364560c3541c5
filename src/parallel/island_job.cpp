#include "parallel/island_job.hpp"

#include <functional>

#include "evolve/directed_context.hpp"
#include "evolve/eax_context.hpp"
#include "evolve/near_ratsp_island.hpp"
#include "parallel/collectives.hpp"
#include "salesmen/annealing_island.hpp"

namespace meguri::internal {
namespace {

using IslandMaker = std::function<std::unique_ptr<Island>(int index, Seed seed)>;

/// For each kind of island, does the set-up that the islands have in common and returns their
/// maker.
struct Preparation {
  Team& team;
  const SearchInstance& instance;
  const IslandJob& job;
  const Deadline& deadline;

  template <class Context>
  IslandMaker eax_maker(const Context& context, const EaxOptions& options,
                        const Stopwatch& age) const {
    return [=, this](int index, Seed seed) {
      return std::make_unique<EaxIsland>(make_population(context, options.most_tours(job.islands)),
                                         options, job.start,
                                         EaxIsland::Placement{index, job.islands, age}, seed);
    };
  }

  IslandMaker operator()(const EaxOptions& options) const {
    const Stopwatch age;
    const ParallelMap parallel_map = [&](int parts, const std::function<PartResult(int)>& work) {
      return map_over_ranks(team, parts, work, deadline);
    };
    const auto context = std::make_shared<const EaxContext>(
        instance, job.start,
        EaxContext::SetUp{job.islands, options.ascent_steps, job.seed, parallel_map}, deadline);
    return eax_maker(context, options, age);
  }

  IslandMaker operator()(const DirectedOptions& options) const {
    const Stopwatch age;
    const auto context =
        std::make_shared<const DirectedContext>(instance, options.survey, job.start);
    if (const auto* eax = std::get_if<EaxOptions>(&options.search))
      return eax_maker(context, *eax, age);
    return [context, &options, this](int /*index*/, Seed seed) {
      return std::make_unique<KickingIsland>(
          make_population(context, 0), std::get<KickingOptions>(options.search), job.start, seed);
    };
  }

  IslandMaker operator()(const RatspOptions& options) const {
    if (options.neighbours > 0) {
      const auto graph = std::make_shared<const SearchGraph>(
          instance,
          quadrant_neighbours(instance, options.neighbours, options.neighbours / 4, deadline));
      return [graph, &options, this](int index, Seed seed) {
        return std::make_unique<NearRatspIsland>(
            graph, options, even_slice(options.individuals, job.islands, index).size(), job.start,
            seed);
      };
    }
    return [&](int index, Seed /*seed*/) {
      return std::make_unique<RatspIsland>(instance, options, job.start, index, job.islands,
                                           job.seed);
    };
  }

  IslandMaker operator()(const AnnealingOptions& options) const {
    return [&](int /*index*/, Seed seed) {
      return std::make_unique<AnnealingIsland>(instance, job.fleet, options, job.start, seed,
                                               deadline);
    };
  }

  IslandMaker operator()(const ExxOptions& options) const {
    return [&](int /*index*/, Seed seed) {
      return std::make_unique<ExxIsland>(instance, job.fleet, options, job.start, seed);
    };
  }
};

}  // namespace

std::vector<std::unique_ptr<Island>> make_islands(Team& team, const SearchInstance& instance,
                                                  const IslandJob& job, Slice own,
                                                  const Deadline& deadline) {
  const Preparation preparation{team, instance, job, deadline};
  const IslandMaker make = std::visit(preparation, job.options);
  std::vector<std::unique_ptr<Island>> islands;
  for (int index = own.first; index < own.end; ++index)
    islands.push_back(make(index, stream_seed(job.seed, index)));
  return islands;
}

}  // namespace meguri::internal
