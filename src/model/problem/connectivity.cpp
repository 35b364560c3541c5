#include "model/problem/connectivity.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {
namespace {

/// A depth-first search without recursion, from a city that has been entered. `enter(from, to)`
/// says whether to go on to `to`. `leave(city, parent)` follows all that is below the city.
template <class Enter, class Leave>
void search_deeply(const Adjacency& graph, City root, Enter enter, Leave leave) {
  std::vector<std::pair<City, int>> path{{root, 0}};
  while (!path.empty()) {
    const City city = path.back().first;
    if (const int edge = path.back().second++; edge < count(graph[city])) {
      if (enter(city, graph[city][edge])) path.emplace_back(graph[city][edge], 0);
    } else {
      path.pop_back();
      leave(city, path.empty() ? no_city : path.back().first);
    }
  }
}

void do_nothing(City /*city*/, City /*parent*/) {}

}  // namespace

Adjacency reversed(const Adjacency& graph) {
  Adjacency back(graph.size());
  for (City from = 0; from < count(graph); ++from) {
    for (const City to : graph[from]) back[to].push_back(from);
  }
  return back;
}

Parts strong_parts(const Adjacency& out, const Adjacency& in) {
  std::vector<char> is_seen(out.size());
  std::vector<City> left;
  const auto see = [&](City /*from*/, City city) { return std::exchange(is_seen[city], 1) == 0; };
  for (City root = 0; root < count(out); ++root) {
    if (see(no_city, root))
      search_deeply(out, root, see, [&](City city, City /*parent*/) { left.push_back(city); });
  }
  Parts parts{0, std::vector<City>(out.size(), no_city)};
  const auto claim = [&](City /*from*/, City city) {
    if (parts.of[city] != no_city) return false;
    parts.of[city] = parts.count;
    return true;
  };
  std::ranges::reverse(left);
  for (const City root : left) {
    if (!claim(no_city, root)) continue;
    search_deeply(in, root, claim, do_nothing);
    ++parts.count;
  }
  return parts;
}

std::vector<City> parts_without_each(const Adjacency& graph) {
  std::vector<City> parts(graph.size(), 1);
  std::vector<City> depth(graph.size(), -1);
  std::vector<City> highest(
      graph.size());  // The least depth that an edge reaches from below a city.
  parts[0] = depth[0] = 0;
  search_deeply(
      graph, 0,
      [&](City from, City to) {
        const bool is_new = depth[to] < 0;
        if (is_new) depth[to] = highest[to] = depth[from] + 1;
        highest[from] = std::min(highest[from], depth[to]);
        return is_new;
      },
      [&](City city, City parent) {
        if (parent == no_city) return;
        highest[parent] = std::min(highest[parent], highest[city]);
        parts[parent] += highest[city] >= depth[parent] ? 1 : 0;
      });
  return parts;
}

std::optional<Parts> two_sides(const Adjacency& graph) {
  Parts sides{2, std::vector<City>(graph.size(), no_city)};
  sides.of[0] = 0;
  bool has_odd_cycle = false;
  search_deeply(
      graph, 0,
      [&](City from, City to) {
        has_odd_cycle = has_odd_cycle || sides.of[to] == sides.of[from];
        if (sides.of[to] != no_city || has_odd_cycle) return false;
        sides.of[to] = 1 - sides.of[from];
        return true;
      },
      do_nothing);
  return has_odd_cycle ? std::nullopt : std::optional(std::move(sides));
}

}  // namespace meguri::internal
