#pragma once

#include <limits>

#include "core/deadline.hpp"
#include "core/instance.hpp"
#include "core/random.hpp"

namespace meguri::internal {

struct CicOptions {
  City largest_cluster = 0;
  /// Centroids are clustered in turn while they are more than this.
  City most_centroids = std::numeric_limits<City>::max();
  int neighbours = 0;  // For 2-opt and Or-opt.
};

/// Clustering in Clusters: a tour of the clusters' centroids, a path through each cluster, and then
/// 2-opt and Or-opt. The shortest of four such tours, one from each start. Needs points.
Tour cic_tour(const Instance& instance, const CicOptions& options, Random& random,
              const Deadline& deadline);

}  // namespace meguri::internal
