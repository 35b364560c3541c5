#include "construct/cic.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "construct/cic_clusters.hpp"
#include "construct/first_tours.hpp"
#include "improve/sweep.hpp"
#include "model/open_path.hpp"
#include "model/problem/unit_converter.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

/// Builds a tour from one of the four `cic_starts`, on points scaled by `real_instance`.
class Builder {
 public:
  Builder(const CicOptions& options, int start, Random& random, const Deadline& deadline)
      : options_(options), start_(start), random_(random), deadline_(deadline) {}

  /// Clusters `nodes`, orders the clusters by a tour of their centroids, and joins one path per
  /// cluster. Each cluster is entered at its city nearest to the previous centroid.
  Tour through_clusters(const SearchInstance& nodes) {
    CicClustering clustering(nodes, options_.largest_cluster, deadline_);
    clustering.run(cic_starts(nodes.points())[start_], random_);
    const std::vector<Cluster> clusters = clustering.clusters();
    if (deadline_.poll_passed()) return identity_tour(nodes.size());
    std::vector<Point> centroids(clusters.size());
    std::ranges::transform(clusters, centroids.begin(), [&](const Cluster& cluster) {
      return centroid_of(nodes.points(), cluster);
    });
    const SearchInstance coarse(nodes.metric(), centroids);
    const bool recurses =
        coarse.size() > options_.most_centroids && coarse.size() < 0.9 * nodes.size();
    const Tour order = improved(
        coarse, recurses ? through_clusters(coarse)
                         : nearest_neighbour_tour(coarse, random_.below(coarse.size()), deadline_));
    const auto entry = [&](Position at) {
      const Point& from = centroids[order[(at + count(order) - 1) % count(order)]];
      return std::ranges::min(clusters[order[at % count(order)]], {}, [&](City city) {
        return squared_distance(nodes.points()[city], from);
      });
    };
    Tour tour;
    for (Position at = 0; at < count(order); ++at) {
      const Tour path = path_through(nodes, clusters[order[at]], {entry(at), entry(at + 1)});
      tour.insert(tour.end(), path.begin(), path.end());
    }
    return tour;
  }

  Tour improved(const SearchInstance& instance, Tour tour) const {
    if (deadline_.poll_passed()) return tour;
    Sweep sweep(instance, std::move(tour), options_.neighbours, deadline_);
    const std::vector<City> order = identity_tour(instance.size());
    combination_opt(sweep, Moves::two_opt, order);
    or_opt(sweep, 1, order);
    return sweep.tour.order();
  }

 private:
  /// Returns a short path through `cities` that starts at their entry `entries.a` and heads for the
  /// next cluster's entry `entries.b`, which is not included.
  Tour path_through(const SearchInstance& nodes, Cluster cities, Edge entries) const {
    std::iter_swap(cities.begin(), std::ranges::find(cities, entries.a));
    if (cities.size() < 3 || deadline_.poll_passed()) return cities;
    const City exit = count(cities);
    Tour order = nearest_neighbour_tour(nodes.select(cities), 0, deadline_);
    order.push_back(exit);
    cities.push_back(entries.b);
    SearchInstance path = nodes.select(cities);
    path.fix({0, exit});
    order = improved(path, std::move(order));
    start_at(order, 0);
    if (order[1] == exit) std::reverse(order.begin() + 1, order.end());
    order.pop_back();
    for (City& city : order) city = cities[city];
    return order;
  }

  const CicOptions& options_;
  int start_;
  Random& random_;
  const Deadline& deadline_;
};

}  // namespace

Tour cic_tour(const SearchInstance& instance, const CicOptions& options, Random& random,
              const Deadline& deadline) {
  const SearchInstance nodes = real_instance(instance.points()).instance;
  Solution best;
  for (int start = 0; start < 4 && (start == 0 || !deadline.poll_passed()); ++start) {
    Builder builder(options, start, random, deadline);
    Tour tour =
        with_fixed_edges(instance, with_open_end_placed(instance, builder.through_clusters(nodes)));
    Solution solution = with_length(instance, builder.improved(instance, std::move(tour)));
    if (start == 0 || solution.length < best.length) best = std::move(solution);
  }
  return best.tour;
}

}  // namespace meguri::internal
