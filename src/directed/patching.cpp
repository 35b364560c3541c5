#include "directed/patching.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// A cycle with no candidate outside it tries the arcs of this many of its cities.
constexpr int cities_to_scan = 2;

class Patcher {
 public:
  Patcher(const ArcGraph& graph, const std::vector<City>& successors, double noise, Random& random)
      : graph_(graph), noise_(noise), random_(random), nodes_(graph.size()) {
    for (City from = 0; from < graph.size(); ++from) {
      if (successors[from] != no_city) link(from, successors[from]);
    }
    // A path closes on itself.
    for (City first = 0; first < graph.size(); ++first) {
      if (nodes_[first].previous != no_city) continue;
      City last = first;
      while (nodes_[last].next != no_city) last = nodes_[last].next;
      link(last, first);
    }
  }

  Tour patch(const Deadline& deadline) {
    constexpr int patches_between_clock_checks = 64;
    using Entry = std::tuple<City, std::uint64_t, City>;  // A cycle's size, a lot, and the cycle.
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> smallest_first;
    std::vector<City> sizes(graph_.size());
    for (City city = 0; city < graph_.size(); ++city) {
      if (nodes_[city].cycle != no_city) continue;
      sizes[city] = rename(city, city);
      smallest_first.emplace(sizes[city], random_.next(), city);
    }
    for (int patches = 1; std::get<0>(smallest_first.top()) < graph_.size();) {
      const auto [size, lot, cycle] = smallest_first.top();
      smallest_first.pop();
      if (size != sizes[cycle]) continue;
      is_late_ =
          is_late_ || (++patches % patches_between_clock_checks == 0 && deadline.poll_passed());
      const auto [from, to] = cheapest_patch(cycle);
      const City host = nodes_[to].cycle;
      sizes[host] += rename(cycle, host);
      sizes[cycle] = 0;
      smallest_first.emplace(sizes[host], random_.next(), host);
      link(nodes_[to].previous, nodes_[from].next);
      link(from, to);
    }
    Tour tour;
    walk(0, [&](City city) { tour.push_back(city); });
    return tour;
  }

 private:
  struct Node {
    City next = no_city;
    City previous = no_city;
    City cycle = no_city;  // A cycle is named after one of its cities.
    Length cost = 0;       // Of the arc to `next`.
  };

  void link(City from, City to) {
    nodes_[from].next = to;
    nodes_[from].cost = graph_.cost(from, to);
    nodes_[to].previous = from;
  }

  template <class Visit>
  void walk(City first, Visit visit) {
    City city = first;
    do {
      visit(city);
      city = nodes_[city].next;
    } while (city != first);
  }

  /// Returns the cycle's size.
  City rename(City first, City name) {
    City size = 0;
    walk(first, [&](City city) {
      nodes_[city].cycle = name;
      ++size;
    });
    return size;
  }

  /// Returns the new arc that leaves the cycle.
  Edge cheapest_patch(City cycle) {
    Edge best;
    double least = infinity;
    const auto consider = [&](City from, City to, Length cost) {
      if (nodes_[to].cycle == cycle) return;
      const City before = nodes_[to].previous;
      double total = static_cast<double>(cost - nodes_[from].cost - nodes_[before].cost);
      total +=
          static_cast<double>(graph_.cost(before, nodes_[from].next)) + noise_ * random_.unit();
      if (total >= least) return;
      least = total;
      best = {from, to};
    };
    walk(cycle, [&](City from) {
      for (const auto& [cost, to] : graph_.candidates(from)) consider(from, to, cost);
    });
    const bool is_shut_in =
        (best.a == no_city || graph_.is_hub(best.a) || graph_.is_hub(best.b)) && !is_late_;
    for (City from = cycle, scans = 0; is_shut_in && scans < cities_to_scan; ++scans) {
      graph_.instance().for_each_edge(
          from, [&](City to, Length /*length*/) { consider(from, to, graph_.cost(from, to)); });
      if (graph_.instance().is_estimated()) {
        for (const City step : {1, graph_.size() - 1}) {
          City to = from;
          while (nodes_[to].cycle == cycle) to = (to + step) % graph_.size();
          consider(from, to, graph_.cost(from, to));
        }
      }
      for (int steps = 1 + random_.below(64); steps > 0; --steps) from = nodes_[from].next;
    }
    while (best.a == no_city) consider(cycle, random_.below(graph_.size()), 0);
    return best;
  }

  const ArcGraph& graph_;
  double noise_;
  Random& random_;
  std::vector<Node> nodes_;
  bool is_late_ = false;
};

}  // namespace

Tour patched_tour(const ArcGraph& graph, const std::vector<City>& successors, double noise,
                  Random& random, const Deadline& deadline) {
  return Patcher(graph, successors, noise, random).patch(deadline);
}

std::vector<City> greedy_successors(const ArcGraph& graph, double noise, Random& random,
                                    const std::vector<Edge>& legs) {
  std::vector<std::pair<float, Edge>> arcs;
  for (City from = 0; from < graph.size(); ++from) {
    for (const auto& [cost, to] : graph.candidates(from))
      arcs.push_back(
          {static_cast<float>(static_cast<double>(cost) + noise * random.unit()), {from, to}});
  }
  std::ranges::stable_sort(arcs, {}, [](const auto& arc) { return arc.first; });
  std::vector<City> successors(graph.size(), no_city);
  std::vector<bool> is_entered(graph.size());
  std::vector<City> far_end = identity_tour(graph.size());
  std::vector<bool> has_leg(graph.size());  // Right for the ends of paths.
  const auto join = [&](Edge arc, bool is_leg) {
    if (successors[arc.a] != no_city || is_entered[arc.b] || far_end[arc.a] == arc.b) return;
    successors[arc.a] = arc.b;
    is_entered[arc.b] = true;
    const Edge ends{far_end[arc.a], far_end[arc.b]};
    far_end[ends.a] = ends.b;
    far_end[ends.b] = ends.a;
    has_leg[ends.a] = has_leg[ends.b] = is_leg || has_leg[arc.a] || has_leg[arc.b];
  };
  for (const Edge& leg : legs) join(leg, true);
  std::vector<City> firsts;  // A city on each path that has legs.
  for (const Edge& leg : legs) {
    if (!is_entered[leg.a]) firsts.push_back(leg.a);
  }
  for (const auto& [cost, arc] : arcs) {
    if (!has_leg[arc.a] || !has_leg[arc.b]) join(arc, false);
  }
  std::vector<City> lasts = firsts;
  for (City& last : lasts) {
    while (successors[last] != no_city) last = successors[last];
  }
  for (Position at = 0; at < count(lasts); ++at)
    successors[lasts[at]] = far_end[lasts[(at + 1) % count(lasts)]];
  return successors;
}

}  // namespace meguri::internal
