#include "construct/cic_clusters.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/plane.hpp"
#include "core/tour.hpp"

namespace meguri::internal {
namespace {

constexpr double leeway = 1.5;
constexpr std::int32_t no_cluster_yet = -1;

}  // namespace

Point centroid_of(const std::vector<Point>& points, const Cluster& cluster) {
  Point sum;
  for (const City city : cluster) sum = sum + points[city];
  return sum * (1.0 / count(cluster));
}

std::array<City, 4> cic_starts(const std::vector<Point>& points) {
  const std::vector<Point> flat = flattened(points);
  const std::vector<City> hull = convex_hull(flat);
  const Box box = Box::around(flat);
  const auto from = [&](Point point) {
    return [&, point](City city) { return squared_distance(flat[city], point); };
  };
  const City a = std::ranges::min(hull, {}, from(box.low));
  const City c = std::ranges::min(hull, {}, from({box.low.x, box.high.y, box.low.z}));
  return {a, std::ranges::max(hull, {}, from(flat[a])), c,
          std::ranges::max(hull, {}, from(flat[c]))};
}

CicClustering::CicClustering(const Instance& instance, City most_cities, const Deadline& deadline)
    : instance_(instance),
      most_cities_(most_cities),
      deadline_(deadline),
      cluster_of_(instance.size(), no_cluster_yet),
      cities_(instance),
      founders_(instance),
      centroids_(instance.size()) {}

void CicClustering::run(City start, Random& random) {
  gather(start);
  subdivide();
  if (deadline_.passed()) return;
  absorb(random);
  shed();
  if (!deadline_.passed()) adopt();
}

void CicClustering::gather(City start) {
  if (instance_.size() == 1) return void(found(start));
  cities_.insert_all();
  auto [city, reach] = cities_.nearest(start);
  while (city != no_city && !deadline_.passed()) {
    cities_.erase(city);
    if (clusters_.empty() || cities_.nearest(city).cost <= reach) {
      take_around(city, reach, instance_.size());
    } else {
      move(city, nearest_centroid(city));
    }
    index_centroid(cluster_of_[city]);
    const auto [next, step] = cities_.nearest(city);
    reach = (reach + step) / 2;
    city = next;
  }
  for (const Cluster& cluster : clusters_) founders_.erase(cluster[0]);
}

void CicClustering::subdivide() {
  std::vector<Cluster> wholes = std::exchange(clusters_, {});
  std::ranges::stable_sort(wholes, std::greater{}, &Cluster::size);
  std::ranges::fill(cluster_of_, no_cluster_yet);
  for (const Cluster& whole : wholes) {
    for (const City city : whole) cities_.insert(city);
    City city = central_city(whole);
    double steps = euclidean(instance_.points()[city], centroid_of(instance_.points(), whole));
    if (whole.size() == 1) take_around(city, 0, 1);
    for (int taken = 2; !deadline_.passed(); ++taken) {
      const auto [next, step] = cities_.nearest(city);
      if (next == no_city) break;
      steps += step;
      take_around(city = next, steps / taken, most_cities_);
    }
  }
}

void CicClustering::absorb(Random& random) {
  std::vector<ClusterId> order = groups();
  std::ranges::stable_sort(order, {}, [&](ClusterId id) { return clusters_[id].size(); });
  std::vector<double> reaches(clusters_.size(), infinity);
  for (const ClusterId id : order) {
    for (const City city : clusters_[id]) cities_.insert(city);
    for (const City city : clusters_[id])
      reaches[id] = std::min(reaches[id], cities_.nearest(city).cost);
    for (const City city : clusters_[id]) cities_.erase(city);
  }
  cities_.insert_all();
  for (const ClusterId id : order) {
    if (deadline_.passed()) return;
    Cluster members = clusters_[id];
    random.shuffle(members);
    for (const City member : members) {
      for (const City city : indexed_within(instance_.points()[member], reaches[id])) {
        if (cluster_of_[city] != id && count(clusters_[id]) < most_cities_) move(city, id);
      }
    }
  }
}

void CicClustering::shed() {
  const double loose = threshold(&CicClustering::spread);
  for (const ClusterId id : groups()) {
    if (spread(id) >= loose) found(outermost_city(id));
  }
  pair_lone_cities(threshold(&CicClustering::spread));
}

void CicClustering::adopt() {
  adopt_lone_cities();
  pair_lone_cities(threshold(&CicClustering::radius));
  adopt_lone_cities();
}

void CicClustering::adopt_lone_cities() {
  const auto room_in = [&](ClusterId id) { return most_cities_ + 1 - count(clusters_[id]); };
  index_lone_cities();
  std::vector<City> stock;
  for (const ClusterId id : groups()) {
    if (room_in(id) <= 0 || deadline_.passed()) continue;
    index_centroid(id);
    std::vector<City> near = indexed_within(centroid(id), leeway * radius(id));
    near.resize(std::min(count(near), room_in(id)));
    for (const City city : near) cities_.erase(city);
    stock.insert(stock.end(), near.begin(), near.end());
  }
  for (const City city : stock) {
    const ClusterId id = nearest_centroid(city);
    move(city, id);
    index_centroid(id);
    if (room_in(id) <= 0) founders_.erase(clusters_[id][0]);
  }
  for (const ClusterId id : groups()) founders_.erase(clusters_[id][0]);
}

void CicClustering::pair_lone_cities(double reach) {
  for (const City city : index_lone_cities()) {
    if (!cities_.contains(city) || deadline_.passed()) continue;
    const auto [other, apart] = cities_.nearest(city);
    if (apart > reach) continue;
    move(other, cluster_of_[city]);
    cities_.erase(city);
    cities_.erase(other);
  }
}

std::vector<Cluster> CicClustering::clusters() const {
  std::vector<Cluster> all = clusters_;
  Cluster& unreached = all.emplace_back();
  for (City city = 0; city < instance_.size(); ++city) {
    if (cluster_of_[city] == no_cluster_yet) unreached.push_back(city);
  }
  std::erase(all, Cluster{});
  return all;
}

City CicClustering::central_city(const Cluster& cluster) const {
  const Point centre = centroid_of(instance_.points(), cluster);
  return std::ranges::min(
      cluster, {}, [&](City city) { return squared_distance(instance_.points()[city], centre); });
}

City CicClustering::outermost_city(ClusterId id) const {
  const City centre = central_city(clusters_[id]);
  return std::ranges::max(clusters_[id], {}, [&](City city) { return distance(city, centre); });
}

double CicClustering::spread(ClusterId id) const {
  const Point centre = centroid(id);
  double sum = 0;
  for (const City city : clusters_[id]) sum += euclidean(instance_.points()[city], centre);
  return sum / count(clusters_[id]);
}

double CicClustering::radius(ClusterId id) const {
  return distance(central_city(clusters_[id]), outermost_city(id));
}

/// One and a half times the mean over the groups.
double CicClustering::threshold(double (CicClustering::*measure)(ClusterId) const) const {
  const std::vector<ClusterId> ids = groups();
  double sum = 0;
  for (const ClusterId id : ids) sum += (this->*measure)(id);
  return leeway * sum / std::max(1, count(ids));
}

/// The clusters of two cities or more.
std::vector<CicClustering::ClusterId> CicClustering::groups() const {
  std::vector<ClusterId> ids = identity_tour(count(clusters_));
  std::erase_if(ids, [&](ClusterId id) { return clusters_[id].size() < 2; });
  return ids;
}

std::vector<City> CicClustering::index_lone_cities() {
  std::vector<City> lone;
  cities_.insert_all();
  for (City city = 0; city < instance_.size(); ++city) {
    if (clusters_[cluster_of_[city]].size() == 1) {
      lone.push_back(city);
    } else {
      cities_.erase(city);
    }
  }
  return lone;
}

/// Nearest first.
std::vector<City> CicClustering::indexed_within(const Point& point, double reach) const {
  const auto distance_to = [&](City city) {
    return nearest_integer(euclidean(point, instance_.points()[city]));
  };
  std::vector<City> near;
  cities_.around(point, reach + 1, [&](City city) {
    if (static_cast<double>(distance_to(city)) <= reach) near.push_back(city);
  });
  std::ranges::sort(near, {}, [&](City city) { return std::pair(distance_to(city), city); });
  return near;
}

CicClustering::ClusterId CicClustering::found(City city) {
  clusters_.emplace_back();
  move(city, count(clusters_) - 1);
  return cluster_of_[city];
}

void CicClustering::move(City city, ClusterId to) {
  if (cluster_of_[city] != no_cluster_yet) std::erase(clusters_[cluster_of_[city]], city);
  cluster_of_[city] = to;
  clusters_[to].push_back(city);
}

void CicClustering::take_around(City start, double reach, City most) {
  const ClusterId id = found(start);
  cities_.erase(start);
  for (const City city : indexed_within(instance_.points()[start], reach)) {
    if (count(clusters_[id]) >= most) return;
    move(city, id);
    cities_.erase(city);
  }
}

void CicClustering::index_centroid(ClusterId id) {
  const City founder = clusters_[id][0];
  centroids_[founder] = centroid(id);
  founders_.insert(founder, euclidean(centroids_[founder], instance_.points()[founder]) + 1);
}

CicClustering::ClusterId CicClustering::nearest_centroid(City city) const {
  const Point& point = instance_.points()[city];
  return cluster_of_[founders_
                         .cheapest(
                             point,
                             [&](City founder) { return euclidean(point, centroids_[founder]); })
                         .city];
}

}  // namespace meguri::internal
