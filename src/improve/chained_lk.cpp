#include "improve/chained_lk.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "geometry/search_graph.hpp"
#include "improve/long_edges.hpp"

namespace meguri::internal {
namespace {

constexpr int steps_between_cuts = 30;  // The length of each random walk in `double_bridge`.
/// Cities with close numbers are near, so a descent that takes them in batches stays in the cache.
constexpr City cities_woken_at_once = 512;
constexpr int searches_between_clock_checks = 64;
constexpr int kicks_between_clock_checks = 4;
constexpr City fewest_cities_to_kick = 8;

}  // namespace

ChainedLk::ChainedLk(const SearchGraph& graph, const Tour& tour, int depth)
    : graph_(graph), tour_(graph, tour), search_(graph, tour_, depth), awake_(graph.size()) {}

void ChainedLk::descend(const Deadline& deadline) {
  if (tour_.size() < 4) return;
  std::int64_t searches = 0;
  for (City first = 0; first < tour_.size(); first += cities_woken_at_once) {
    for (City city = first; city < std::min(tour_.size(), first + cities_woken_at_once); ++city)
      awake_.push(city);
    while (!awake_.empty()) {
      if (searches++ % searches_between_clock_checks == 0 && deadline.poll_passed()) return;
      improve_next();
      tour_.commit();
    }
  }
}

void ChainedLk::kick(std::int64_t kicks, Random& random, const Deadline& deadline,
                     std::span<const City> targets) {
  if (tour_.size() < fewest_cities_to_kick) return;
  for (std::int64_t done = 0; done < kicks; ++done) {
    if (done % kicks_between_clock_checks == 0 && deadline.poll_passed()) return;
    const Length before = gain_;
    const City city =
        targets.empty() ? random.below(tour_.size()) : targets[random.below(count(targets))];
    if (!double_bridge(city, random)) continue;
    // Stop if the tour is back at its old length: the search has nearly always undone the kick.
    do {
      improve_next();
    } while (!awake_.empty() && gain_ != before);
    awake_.clear();
    if (gain_ < before) {
      tour_.roll_back();
      gain_ = before;
    }
    tour_.commit();
  }
}

void ChainedLk::improve_next() {
  const Length gain = search_.improve(awake_.pop());
  if (gain == 0) return;
  gain_ += gain;
  wake(search_.added());
}

void ChainedLk::wake(std::span<const Joint> joints) {
  for (const auto& [a, b] : joints) {
    awake_.push(city_of(a));
    awake_.push(city_of(b));
  }
}

/// Cuts the tour after four cities, found by random walks on the candidates starting at `city`, and
/// reconnects the four stretches in another order. Returns false, with the tour unchanged, if it
/// does not find four edges that may be cut.
bool ChainedLk::double_bridge(City city, Random& random) {
  std::array<Port, 4> cuts{};
  for (int found = 0, tries = 0; found < 4; ++tries) {
    if (tries == 16) return false;
    const Port cut = tour_.order().exit(city);
    const bool is_new = std::find(cuts.begin(), cuts.begin() + found, cut) == cuts.begin() + found;
    if (is_new && !tour_.link(cut).is_barred) cuts[found++] = cut;
    for (int step = 0; step < steps_between_cuts; ++step) {
      const auto neighbours = graph_.candidates(city);
      const City next = neighbours[random.below(count(neighbours))].city;
      // A walk through the open end would jump to a distant city.
      if (next != graph_.instance().open_end()) city = next;
    }
  }
  std::ranges::sort(cuts, {}, [&](Port cut) { return tour_.order().rank(cut); });
  std::array<Joint, 4> bridges{};
  for (int i = 0; i < 4; ++i) {
    bridges[i] = {cuts[(i + 2) % 4], tour_.link(cuts[i]).to};
    gain_ += tour_.link(cuts[i]).cost - graph_.cost(city_of(bridges[i].a), city_of(bridges[i].b));
  }
  tour_.rejoin(bridges);
  wake(bridges);
  return true;
}

Tour descend_and_kick(const SearchGraph& graph, const Tour& tour, int depth, std::int64_t kicks,
                      Random& random, const Deadline& deadline) {
  ChainedLk search(graph, tour, depth);
  search.descend(deadline);
  search.kick(kicks, random, deadline);
  return search.tour();
}

Tour improve_by_lk(const SearchInstance& instance, Tour tour, const LkOptions& options,
                   Random& random, const Deadline& deadline) {
  thread_long_edges(instance, tour, deadline);
  const SearchGraph graph(instance, quadrant_neighbours(instance, options.candidates,
                                                        options.candidates / 4, deadline));
  return descend_and_kick(graph, tour, options.depth,
                          std::llround(std::ceil(options.kicks_per_city * instance.size())), random,
                          deadline);
}

}  // namespace meguri::internal
