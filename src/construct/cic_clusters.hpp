#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/city_index.hpp"
#include "core/deadline.hpp"
#include "core/random.hpp"

namespace meguri::internal {

using Cluster = std::vector<City>;

Point centroid_of(const std::vector<Point>& points, const Cluster& cluster);

/// The four corners of the convex hull from which the clustering starts: the nearest to the lower
/// left and to the upper left of the cities, and the farthest from each.
std::array<City, 4> cic_starts(const std::vector<Point>& points);

/// The five clustering passes of Uchida and Anada, "An Algorithm for solving the Traveling Salesman
/// Problem using Clustering Method". The instance must be finely scaled and Euclidean.
class CicClustering {
 public:
  /// `most_cities` is the paper's MN. The instance and the deadline must outlive this.
  CicClustering(const Instance& instance, City most_cities, const Deadline& deadline);

  /// All five in turn. Once the deadline has passed, the clusters are poor but still hold all
  /// cities.
  void run(City start, Random& random);

  /// i: walks from city to nearest city, and gathers those within a running mean of its steps.
  void gather(City start);
  /// ii: does much the same inside each cluster, from its centre.
  void subdivide();
  /// iii: each cluster takes the cities that are as near to it as its own closest pair.
  void absorb(Random& random);
  /// iv: loose clusters shed a city, and lone cities pair up.
  void shed();
  /// v: clusters adopt the lone cities around them, before and after another pairing.
  void adopt();

  std::vector<Cluster> clusters() const;

 private:
  using ClusterId = std::int32_t;

  double distance(City a, City b) const { return static_cast<double>(instance_.distance(a, b)); }
  Point centroid(ClusterId id) const { return centroid_of(instance_.points(), clusters_[id]); }
  City central_city(const Cluster& cluster) const;
  City outermost_city(ClusterId id) const;
  double spread(ClusterId id) const;
  double radius(ClusterId id) const;
  double threshold(double (CicClustering::*measure)(ClusterId) const) const;
  std::vector<ClusterId> groups() const;
  std::vector<City> index_lone_cities();
  std::vector<City> indexed_within(const Point& point, double reach) const;

  ClusterId found(City city);
  void move(City city, ClusterId to);
  void take_around(City start, double reach, City most);
  void index_centroid(ClusterId id);
  ClusterId nearest_centroid(City city) const;
  void pair_lone_cities(double reach);
  void adopt_lone_cities();

  const Instance& instance_;
  City most_cities_;
  const Deadline& deadline_;
  std::vector<Cluster> clusters_;
  std::vector<ClusterId> cluster_of_;
  CityIndex cities_;              // Those that a pass may still take.
  CityIndex founders_;            // A cluster's first city stands in for its centroid.
  std::vector<Point> centroids_;  // By founder.
};

}  // namespace meguri::internal
