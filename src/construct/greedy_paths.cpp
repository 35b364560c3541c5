#include "construct/greedy_paths.hpp"

#include <algorithm>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <bit>
#include <utility>
#include <vector>

#include "core/tour.hpp"

namespace meguri {
namespace {
TUNE(NM,1);

/// Disjoint paths that grow into a tour. A lone city is a path.
class Paths {
 public:
  explicit Paths(City cities)
      : links_(cities, {no_city, no_city}), far_end_(identity_tour(cities)) {}

  bool is_end(City city) const { return links_[city][1] == no_city; }
  City far_end(City end) const { return far_end_[end]; }
  const std::vector<Links>& links() const { return links_; }

  void join_if_ends(City a, City b) {
    if (is_end(a) && is_end(b) && far_end_[a] != b) join(a, b);
  }

  void join(City a, City b) {
    replace_link(links_[a], no_city, b);
    replace_link(links_[b], no_city, a);
    const City far_a = far_end_[a];
    const City far_b = far_end_[b];
    far_end_[far_a] = far_b;
    far_end_[far_b] = far_a;
  }

 private:
  std::vector<Links> links_;
  std::vector<City> far_end_;
};

struct RankedEdge {
  std::uint32_t rank;
  Edge edge;

  bool operator<(const RankedEdge& other) const { return rank < other.rank; }
  std::uint32_t operator>>(unsigned bits) const { return rank >> bits; }
};

std::vector<RankedEdge> ranked_edges(const Instance& instance, City cities, const Candidates& candidates, double noise,
                                     Random& random) {
  std::vector<RankedEdge> edges;
  for (City city = 0; city < cities; ++city) {
    for (const auto& [distance, other] : candidates.of(city)) {
      if (other < city && std::ranges::count(candidates.of(other),city,&Candidate::city)) continue;
      const double weight =
          1e5+distance + noise * random.unit()*(NM?instance.raw(city,other):(instance.raw(city,candidates.of(city)[2].city)+instance.raw(other,candidates.of(other)[2].city))/2);
      edges.push_back({std::bit_cast<std::uint32_t>(static_cast<float>(weight)), {city, other}});
    }
  }
  boost::sort::spreadsort::integer_sort(edges.begin(), edges.end());
  return edges;
}

/// Goes from the end of one path to the nearest end of another until one path is left.
void chain(const Instance& instance, Paths& paths, Random& random) {
  std::vector<City> ends;
  for (City city = 0; city < instance.size(); ++city) {
    if (paths.is_end(city)) ends.push_back(city);
  }
  const City first = ends[random.below(count(ends))];
  while (true) {
    const City last = paths.far_end(first);
    City nearest = no_city;
    Length shortest = 0;
    std::erase_if(ends, [&](City end) { return !paths.is_end(end) || end == first || end == last; });
    for (const City end : ends) {
      const Length distance = instance.distance(last, end);
      if (nearest == no_city || distance < shortest) {
        nearest = end;
        shortest = distance;
      }
    }
    if (nearest == no_city) return paths.join(last, first);
    paths.join(last, nearest);
  }
}

}  // namespace

Tour greedy_paths_tour(const Instance& instance, const Candidates& candidates, double noise,
                       Random& random) {
  if (instance.size() < 4) return identity_tour(instance.size());
  Paths paths(instance.size());
  for (const auto& [a, b] : instance.fixed_edges()) paths.join_if_ends(a, b);
  for (const auto& [rank, edge] : ranked_edges(instance,instance.size(), candidates, noise, random)) {
    paths.join_if_ends(edge.a, edge.b);
  }
  chain(instance, paths, random);
  return follow_links(paths.links());
}

}  // namespace meguri
