#include "parallel/island_job.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "evolve/directed_context.hpp"
#include "evolve/eax_context.hpp"
#include "evolve/near_ratsp_island.hpp"
#include "parallel/shared_set_up.hpp"
#include "salesmen/annealing_island.hpp"

namespace meguri::internal {
namespace {

using IslandMaker = std::function<std::unique_ptr<Island>(int index, Seed seed)>;

/// For each kind of island, does the set-up that the islands have in common and returns their
/// maker.
struct Preparation {
  Group& group;
  Gait gait;
  const SearchInstance& instance;
  const IslandJob& job;
  const Deadline& deadline;

  /// Of each island, as a part of the leader's. Paced free islands have a rank each.
  std::vector<double> speeds() const {
    std::vector<double> speeds(job.islands, 1);
    for (int at = 0; gait == Gait::free && at < std::min(job.islands, group.size()); ++at)
      speeds[at] = std::min(1.0, group.members()[at].speed / group.members()[0].speed);
    return speeds;
  }

  /// A slow island holds fewer tours, so that its generations keep pace.
  template <class Context>
  IslandMaker eax_maker(const Context& context, const EaxOptions& options,
                        const Stopwatch& age) const {
    return [=, this, speed_of = speeds()](int index, Seed seed) {
      EaxOptions own = options;
      // A resumed round may have more islands than its census was planned for.
      if (gait == Gait::free)
        own.population = std::min(own.population, EdgeCensus::most_tours / job.islands);
      own.population = std::max(std::min(2, options.population),
                                static_cast<int>(std::lround(own.population * speed_of[index])));
      const double all_speeds = std::reduce(speed_of.begin(), speed_of.end()) / speed_of[index];
      return std::make_unique<EaxIsland>(
          make_population(context, options.most_tours(job.islands)), own, job.start,
          EaxIsland::Placement{index, job.islands, age, all_speeds}, seed);
    };
  }

  IslandMaker operator()(const EaxOptions& options) const {
    const Stopwatch age;
    // Each part has some work that does not shrink with it, so a slow rank's is smaller still.
    std::vector<double> sizes = speeds();
    for (double& size : sizes) size *= size;
    const auto context = std::make_shared<const EaxContext>(
        instance, job.start,
        EaxContext::SetUp{sizes, options.ascent_steps, job.seed,
                          gait == Gait::free ? map_freely(group) : map_in_step(group)},
        deadline);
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

/// Null if such options have none.
auto* duration_in(auto& options) {
  if (auto* eax = std::get_if<EaxOptions>(&options)) return &eax->duration;
  if (auto* directed = std::get_if<DirectedOptions>(&options))
    return std::visit([](auto& search) { return &search.duration; }, directed->search);
  auto* annealing = std::get_if<AnnealingOptions>(&options);
  return annealing != nullptr ? &annealing->duration : nullptr;
}

}  // namespace

std::optional<Seconds> duration_of(const IslandOptions& options) {
  const Seconds* duration = duration_in(options);
  return duration != nullptr ? std::optional(*duration) : std::nullopt;
}

void set_duration(IslandOptions& options, Seconds duration) {
  if (Seconds* own = duration_in(options)) *own = std::max(duration, 1e-6);
}

std::vector<std::unique_ptr<Island>> make_islands(Group& group, Gait gait,
                                                  const SearchInstance& instance,
                                                  const IslandJob& job, const Deadline& deadline) {
  const Slice own = even_slice(job.islands, group.size(), group.place());
  const Preparation preparation{group, gait, instance, job, deadline};
  const IslandMaker make = std::visit(preparation, job.options);
  std::vector<std::unique_ptr<Island>> islands;
  for (int index = own.first; index < own.end; ++index)
    islands.push_back(make(index, stream_seed(job.seed, index)));
  return islands;
}

}  // namespace meguri::internal
