#include "geometry/twins.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "model/tour.hpp"
#include "support/random.hpp"

namespace meguri::internal {
namespace {

using Group = std::vector<City>;

/// If the city has a twin that is no shortcut, this is the edge between them.
Length shortest_edge_from(const SearchInstance& matrix, City city) {
  Length least = matrix.forbidden_length();
  matrix.for_each_edge(city, [&](City /*to*/, Length length) { least = std::min(least, length); });
  return least;
}

/// Splits the cities into those that cost the same to all `probes`, and drops those left alone.
std::vector<Group> alike_towards(const SearchInstance& matrix, const Group& cities,
                                 std::span<const City> probes) {
  std::vector<std::pair<std::uint64_t, City>> hashes;
  for (const City city : cities) {
    std::uint64_t hash = 0;
    for (const City probe : probes) {
      const Length length =
          probe == city ? shortest_edge_from(matrix, city) : matrix.distance(city, probe);
      hash = (hash + static_cast<std::uint64_t>(length)) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 32;
    }
    hashes.emplace_back(hash, city);
  }
  std::ranges::sort(hashes);
  std::vector<Group> groups;
  for (Position at = 0; at < count(hashes); ++at) {
    if (at == 0 || hashes[at].first != hashes[at - 1].first) groups.emplace_back();
    groups.back().push_back(hashes[at].second);
  }
  std::erase_if(groups, [](const Group& group) { return group.size() < 2; });
  return groups;
}

bool are_twins(const SearchInstance& matrix, City a, City b) {
  if (matrix.is_forbidden(a, b) || matrix.distance(a, b) != matrix.distance(b, a)) return false;
  for (City other = 0; other < matrix.size(); ++other) {
    if (other == a || other == b) continue;
    if (matrix.distance(a, other) != matrix.distance(b, other) ||
        (matrix.is_directed() && matrix.distance(other, a) != matrix.distance(other, b)))
      return false;
  }
  return true;
}

std::vector<Group> groups_of_twins(const SearchInstance& matrix,
                                   const std::vector<bool>& is_mergeable) {
  constexpr City first_probes = 12;
  const Tour all = identity_tour(matrix.size());
  Tour probes = all;
  Random(1).shuffle(probes);
  probes.resize(std::min(first_probes, matrix.size()));
  Group cities = all;
  std::erase_if(cities, [&](City city) { return !is_mergeable[city]; });
  std::vector<Group> groups;
  for (const Group& likely : alike_towards(matrix, cities, probes)) {
    for (Group& group : alike_towards(matrix, likely, all)) {
      std::erase_if(group, [&, first = group[0]](City city) {
        return city != first && !are_twins(matrix, first, city);
      });
      if (group.size() > 1) groups.push_back(std::move(group));
    }
  }
  return groups;
}

/// Whether a twin costs less between two of the `others` than beside its own kind.
bool is_shortcut(const SearchInstance& matrix, const Group& group, const Group& others,
                 const std::vector<City>& twin_of, double& work) {
  const City city = group[0];
  const Length beside_twin = matrix.distance(city, group[1]);
  std::vector<Length> onward;
  for (const City to : others) onward.push_back(matrix.distance(city, to));
  for (Position from = 0; from < count(others); ++from) {
    if (others[from] == city) continue;
    const Length inward = matrix.distance(others[from], city) - beside_twin;
    const Position end = matrix.is_directed() ? count(others) : from + 1;
    work += end;
    for (Position to = 0; to < end; ++to) {
      const City other = to == from ? twin_of[others[to]] : others[to];
      if (other != no_city && other != city &&
          inward + onward[to] < matrix.distance(others[from], other))
        return true;
    }
  }
  return false;
}

}  // namespace

std::vector<City> find_twins(const SearchInstance& matrix, const std::vector<bool>& is_mergeable) {
  constexpr double work_of_a_moment = 2e7;
  std::vector<City> first_twin = identity_tour(matrix.size());
  std::vector<Group> groups = groups_of_twins(matrix, is_mergeable);
  std::vector<City> twin_of(matrix.size(), no_city);  // Of each group's first.
  std::vector<bool> is_repeat(matrix.size());
  for (const Group& group : groups) {
    twin_of[group[0]] = group[1];
    for (const City city : std::span(group).subspan(1)) is_repeat[city] = true;
  }
  Group distinct = first_twin;
  std::erase_if(distinct, [&](City city) { return is_repeat[city]; });
  std::ranges::stable_sort(groups, std::greater(), &Group::size);
  for (double work = 0; const Group& group : groups) {
    if (work > work_of_a_moment) break;
    if (is_shortcut(matrix, group, distinct, twin_of, work)) continue;
    for (const City city : group) first_twin[city] = group[0];
  }
  return first_twin;
}

}  // namespace meguri::internal
