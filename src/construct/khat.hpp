#pragma once

#include <optional>
#include <vector>

#include "construct/khat_means.hpp"
#include "core/deadline.hpp"
#include "core/instance.hpp"
#include "core/random.hpp"

namespace meguri {

struct KhatOptions {
  double scope = 10;
  /// If above 1, Lin-Kernighan mends the tour of the representatives each time their number has
  /// grown by this factor. The paper has no such search.
  double search_every = 0;
  double kicks_per_cluster = 0;
};

/// A run of clusters that one slave takes down to single cities.
struct Share {
  Instance cities;  // Cluster by cluster, in tour order.
  std::vector<City> cluster_sizes;
  std::optional<Anchors> anchors;  // None if the share is the whole tour.
};

/// The master's coarse tour, cut into shares of about equal numbers of cities.
class CoarseTour {
 public:
  /// Runs k̂-means to `clusters` clusters, and on where one has more than `largest_cluster` cities.
  /// There are fewer shares than `shares` if the clusters do not go round.
  CoarseTour(const Instance& instance, City clusters, City largest_cluster, int shares,
             const KhatOptions& options, Random& random, const Deadline& deadline);

  int shares() const { return count(share_starts_) - 1; }
  Share share(int index) const;
  /// Takes the order that `refine_share` found.
  void accept(int index, const Tour& order);
  /// All cities. A share that was not refined lists them cluster by cluster.
  const Tour& tour() const { return cities_; }

 private:
  void cut(int shares);

  const Instance& instance_;
  Tour cities_;
  std::vector<Point> representatives_;
  std::vector<Position> cluster_starts_{0};
  std::vector<ClusterId> share_starts_{0};
};

/// The order of a share's cities, from the anchor before it to the one after it.
Tour refine_share(const Share& share, const KhatOptions& options, Random& random,
                  const Deadline& deadline);

}  // namespace meguri
