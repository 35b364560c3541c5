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
constexpr int searches_between_clock_checks = 64;
constexpr int kicks_between_clock_checks = 4;
constexpr City fewest_cities_to_kick = 8;

}  // namespace

ChainedLk::ChainedLk(const SearchGraph& graph, Tour tour, int depth)
    : graph_(graph), tour_(std::move(tour)), search_(graph, tour_, depth), awake_(graph.size()) {}

void ChainedLk::descend(const Deadline& deadline) {
  if (tour_.size() < 4) return;
  for (const City city : tour_.order()) awake_.push(city);
  for (std::int64_t searches = 0; !awake_.empty(); ++searches) {
    if (searches % searches_between_clock_checks == 0 && deadline.poll_passed()) return;
    improve_next();
    tour_.commit();
  }
}

void ChainedLk::kick(std::int64_t kicks, Random& random, const Deadline& deadline) {
  if (tour_.size() < fewest_cities_to_kick) return;
  for (std::int64_t done = 0; done < kicks; ++done) {
    if (done % kicks_between_clock_checks == 0 && deadline.poll_passed()) return;
    const Length before = gain_;
    if (!double_bridge(random.below(tour_.size()), random)) continue;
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
  for (const City city : search_.touched()) awake_.push(city);
}

/// Cuts the tour after four cities, found by random walks on the candidates starting at `city`, and
/// reconnects the four stretches in another order. Returns false, with the tour unchanged, if it
/// does not find four edges that may be cut.
bool ChainedLk::double_bridge(City city, Random& random) {
  std::array<Position, 4> cuts{};
  for (int found = 0, tries = 0; found < 4; ++tries) {
    if (tries == 16) return false;
    const Position cut = tour_.position(city);
    const bool is_new = std::find(cuts.begin(), cuts.begin() + found, cut) == cuts.begin() + found;
    if (is_new && !graph_.is_fixed(city, tour_.at(tour_.wrap(cut + 1)))) cuts[found++] = cut;
    for (int step = 0; step < steps_between_cuts; ++step) {
      const auto neighbours = graph_.candidates(city);
      const City next = neighbours[random.below(count(neighbours))].city;
      // A walk through the open end would jump to a distant city.
      if (next != graph_.instance().open_end()) city = next;
    }
  }
  std::ranges::sort(cuts);
  std::array<City, 4> lengths{};
  for (int i = 0; i < 4; ++i) {
    const City end = tour_.at(cuts[i]);
    const City start = tour_.at(tour_.wrap(cuts[i] + 1));
    gain_ += graph_.cost(end, start) - graph_.cost(tour_.at(cuts[(i + 2) % 4]), start);
    awake_.push(end);
    awake_.push(start);
    lengths[i] = tour_.wrap(cuts[(i + 1) % 4] - cuts[i]);
  }
  // The longest stretch stays in place. The other three swap into reverse order, and each keeps its
  // direction.
  const auto longest = std::ranges::max_element(lengths) - lengths.begin();
  for (int i = 0; i < 4; ++i) {
    if (i != longest) tour_.reverse(tour_.wrap(cuts[i] + 1), lengths[i]);
  }
  tour_.reverse(tour_.wrap(cuts[(longest + 1) % 4] + 1), tour_.size() - lengths[longest]);
  return true;
}

Tour descend_and_kick(const SearchGraph& graph, Tour tour, int depth, std::int64_t kicks,
                      Random& random, const Deadline& deadline) {
  ChainedLk search(graph, std::move(tour), depth);
  search.descend(deadline);
  search.kick(kicks, random, deadline);
  return search.tour();
}

Tour improve_by_lk(const SearchInstance& instance, Tour tour, const LkOptions& options,
                   Random& random, const Deadline& deadline) {
  thread_long_edges(instance, tour, deadline);
  const SearchGraph graph(instance, quadrant_neighbours(instance, options.candidates,
                                                        options.candidates / 4, deadline));
  return descend_and_kick(graph, std::move(tour), options.depth,
                          std::llround(std::ceil(options.kicks_per_city * instance.size())), random,
                          deadline);
}

}  // namespace meguri::internal
