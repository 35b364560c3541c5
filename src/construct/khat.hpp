#pragma once

#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "construct/khat_means.hpp"
#include "core/deadline.hpp"
#include "core/instance.hpp"
#include "core/random.hpp"

namespace meguri::internal {

struct KhatOptions {
  double scope = 10;
  /// If above 1, Lin-Kernighan mends the tour of the representatives each time their number has
  /// grown by this factor. The paper has no such search.
  double search_every = 0;
  double kicks_per_cluster = 0;
};

struct CoarseOptions {
  KhatOptions khat{};
  City clusters = 100;
  /// Clusters with more cities than this are divided as well.
  City largest_cluster = std::numeric_limits<City>::max();
  /// Above 1, k̂-means sees only one city in so many, and then each joins its nearest
  /// representative.
  City stride = 1;
};

/// A run of clusters that one slave takes down to single cities.
struct Share {
  Instance cities;  // Cluster by cluster, in tour order.
  std::vector<City> cluster_sizes;
  std::optional<Anchors> anchors;  // None if the share is the whole tour.
};

/// The master's coarse tour, cut into shares whose numbers of cities follow the slaves' speeds.
class CoarseTour {
 public:
  /// There are fewer shares than speeds if the clusters do not go round.
  CoarseTour(const Instance& instance, const CoarseOptions& options, std::span<const double> speeds,
             Random& random, const Deadline& deadline);

  int shares() const { return count(share_starts_) - 1; }
  Share share(int index) const;
  /// Takes the order that `refine_share` found.
  void accept(int index, const Tour& order);
  /// The places in `tour` at which a share begins and ends.
  std::pair<Position, Position> extent_of(int share) const {
    return {cluster_starts_[share_starts_[share]], cluster_starts_[share_starts_[share + 1]]};
  }
  const std::vector<Position>& cluster_starts() const { return cluster_starts_; }

  /// All cities. A share that was not refined lists them cluster by cluster.
  const Tour& tour() const { return cities_; }

 private:
  void gather_around_representatives();
  void cut(std::span<const double> speeds);

  const Instance& instance_;
  std::optional<Anchors> ends_;  // Of an open path.
  Tour cities_;
  std::vector<Point> representatives_;
  std::vector<Position> cluster_starts_{0};
  std::vector<ClusterId> share_starts_{0};
};

/// The order of a share's cities, from the anchor before it to the one after it.
Tour refine_share(const Share& share, const KhatOptions& options, Random& random,
                  const Deadline& deadline);

}  // namespace meguri::internal
