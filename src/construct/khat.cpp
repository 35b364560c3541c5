#include "construct/khat.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "geometry/kd_tree.hpp"
#include "geometry/search_graph.hpp"
#include "improve/chained_lk.hpp"
#include "model/open_path.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

constexpr int search_candidates = 6;
constexpr int search_depth = 10;
constexpr City fewest_clusters_to_search = 8;
/// How far past a cluster's border a city may still be assigned to it, as a fraction of the
/// distance to the representative.
constexpr double border_tolerance = 0.05;

/// Improves the tour of the representatives with chained Lin-Kernighan.
void improve_order(KhatMeans& means, Metric metric, double kicks_per_cluster, Random& random,
                   const Deadline& deadline) {
  const std::vector<ClusterId> order = means.order();
  if (count(order) < 4) return;
  std::vector<Point> points;
  points.reserve(order.size());
  for (const ClusterId id : order) points.push_back(means.representative(id));
  SearchInstance coarse(metric, std::move(points));
  // On a path, the edge between the two anchors closes the cycle and must stay.
  if (count(order) > means.size()) coarse.fix({0, count(order) - 1});

  const SearchGraph graph(coarse, quadrant_neighbours(coarse, search_candidates, 1, deadline));
  const auto kicks = static_cast<std::int64_t>(kicks_per_cluster * coarse.size());
  const Tour tour =
      descend_and_kick(graph, identity_tour(coarse.size()), search_depth, kicks, random, deadline);
  std::vector<ClusterId> improved;
  improved.reserve(order.size());
  for (const City at : tour) improved.push_back(order[at]);
  means.set_order(std::move(improved));
}

/// Divides the widest cluster until there are `clusters`, or nothing is left to divide.
void grow(KhatMeans& means, City clusters, Metric metric, const KhatOptions& options,
          Random& random, const Deadline& deadline) {
  constexpr City steps_between_clock_checks = 32;
  // The searches are scheduled backwards from the final number of clusters, so that the last one
  // does not come just before the end.
  double next_search = clusters;
  while (options.search_every > 1 &&
         next_search / options.search_every > std::max(means.size(), fewest_clusters_to_search)) {
    next_search /= options.search_every;
  }
  for (City steps = 0; means.size() < clusters; ++steps) {
    const bool is_check_due = means.size() < 1000 || steps % steps_between_clock_checks == 0;
    if ((is_check_due && deadline.poll_passed()) || !means.divide_widest()) return;
    if (options.search_every > 1 && means.size() >= next_search && means.size() < clusters) {
      improve_order(means, metric, options.kicks_per_cluster, random, deadline);
      next_search *= options.search_every;
      if (next_search + 1 > clusters) next_search = clusters;
    }
  }
}

}  // namespace

CoarseTour::CoarseTour(const SearchInstance& instance, const CoarseOptions& options,
                       std::span<const double> speeds, Random& random, const Deadline& deadline)
    : instance_(instance) {
  const auto& [khat, clusters, largest_cluster, stride] = options;
  std::vector<Point> sample;
  for (City city = 0; stride > 1 && city < instance.size(); city += stride)
    sample.push_back(instance.points()[city]);
  const std::vector<Point>& points = stride > 1 ? sample : instance.points();
  if (instance.open_end() != no_city) {
    const auto [first, last] = likely_ends(instance);
    ends_ = {instance.points()[first], instance.points()[last]};
  }
  KhatMeans means(points, std::array{count(points)}, ends_, khat.scope);
  grow(means, clusters, instance.metric(), khat, random, deadline);
  for (bool has_divided = true; has_divided;) {
    has_divided = false;
    for (const ClusterId id : means.order()) {
      if (means.cities_in(id) <= largest_cluster / stride || deadline.poll_passed()) continue;
      has_divided = means.divide(id) || has_divided;
    }
  }
  if (khat.search_every > 1)
    improve_order(means, instance.metric(), khat.kicks_per_cluster, random, deadline);

  cities_ = means.cities();
  for (const ClusterId id : means.order()) {
    if (means.cities_in(id) == 0) continue;
    representatives_.push_back(means.representative(id));
    cluster_starts_.push_back(cluster_starts_.back() + means.cities_in(id));
  }
  if (stride > 1) gather_around_representatives();
  if (ends_ && khat.search_every > 1) move_free_ends(random, deadline);
  cut(speeds);
}

/// Assigns every city to its nearest representative, after k̂-means has run on a sample.
void CoarseTour::gather_around_representatives() {
  const std::vector<Point> centres = std::exchange(representatives_, {});
  const KdTree tree(centres);
  std::vector<Tour> members(centres.size());
  ClusterId id = 0;
  // Consecutive cities are close together, so a query's answer is reused inside a ball around the
  // queried point. The nearest representative cannot change within half its lead over the second
  // nearest. Near a border, `border_tolerance` keeps the ball from vanishing.
  Ball same_nearest;
  for (City city = 0; city < instance_.size(); ++city) {
    const Point& point = instance_.points()[city];
    if (!same_nearest.contains(point)) {
      const NearestCities nearest = tree.nearest_to(point, 2);
      id = nearest.cities()[0];
      const double distance = euclidean(point, centres[id]);
      same_nearest = {point, std::max((std::sqrt(nearest.bound()) - distance) / 2,
                                      border_tolerance * distance)};
    }
    members[id].push_back(city);
  }

  cities_.clear();
  cities_.reserve(instance_.size());
  cluster_starts_.resize(1);
  for (id = 0; id < count(centres); ++id) {
    if (members[id].empty()) continue;
    cities_.insert(cities_.end(), members[id].begin(), members[id].end());
    representatives_.push_back(centres[id]);
    cluster_starts_.push_back(count(cities_));
  }
}

/// The coarse tour has grown between two guessed ends. This searches it as a path whose ends are
/// free, unless the user chose them, and anchors the shares at the ends that it finds.
void CoarseTour::move_free_ends(Random& random, const Deadline& deadline) {
  constexpr std::int64_t kicks = 500;
  const auto [start, end] = instance_.fixed_links(instance_.open_end());
  const ClusterId clusters = count(representatives_);
  if (end != no_city || clusters < fewest_clusters_to_search) return;
  std::vector<Point> points = representatives_;
  if (start != no_city) points.insert(points.begin(), ends_->before);
  const City skipped = count(points) - clusters;
  SearchInstance path(instance_.metric(), std::move(points));
  add_open_end_for(path, {.start = start != no_city ? std::optional(0) : std::nullopt});

  const SearchGraph graph(path, quadrant_neighbours(path, search_candidates, 1, deadline));
  ChainedLk search(graph, identity_tour(path.size()), search_depth);
  search.descend(deadline);
  search.kick(kicks, random, deadline);
  if (search.gain() == 0) return;
  Tour order = search.tour();
  start_at(order, path.open_end());
  if (order.back() == 0) std::reverse(order.begin() + 1, order.end());

  const std::vector<Point> centres = std::exchange(representatives_, {});
  const std::vector<Position> starts = std::exchange(cluster_starts_, {0});
  const Tour cities = std::exchange(cities_, {});
  for (const City at : std::span(order).subspan(1 + skipped)) {
    const ClusterId id = at - skipped;
    cities_.insert(cities_.end(), cities.begin() + starts[id], cities.begin() + starts[id + 1]);
    representatives_.push_back(centres[id]);
    cluster_starts_.push_back(count(cities_));
  }
  // An end is the city of the outermost cluster that lies farthest from the next cluster.
  const auto tip_of = [&](ClusterId id, ClusterId next) {
    Point tip = representatives_[id];
    for (Position at = cluster_starts_[id]; at < cluster_starts_[id + 1]; ++at) {
      const Point& point = instance_.points()[cities_[at]];
      if (squared_distance(point, representatives_[next]) >
          squared_distance(tip, representatives_[next]))
        tip = point;
    }
    return tip;
  };
  ends_ = {start != no_city ? ends_->before : tip_of(0, 1), tip_of(clusters - 1, clusters - 2)};
}

/// Cuts the tour into shares. A cluster goes to the share in which its middle city falls.
void CoarseTour::cut(std::span<const double> speeds) {
  std::vector<double> ends(speeds.size());
  std::partial_sum(speeds.begin(), speeds.end(), ends.begin());
  const auto share_of = [&](ClusterId id) {
    const double middle = std::midpoint<double>(cluster_starts_[id], cluster_starts_[id + 1]);
    return std::ranges::upper_bound(ends, middle * ends.back() / instance_.size());
  };
  for (ClusterId id = 1; id < count(representatives_); ++id) {
    if (share_of(id) != share_of(id - 1)) share_starts_.push_back(id);
  }
  share_starts_.push_back(count(representatives_));
}

Share CoarseTour::share(int index) const {
  const ClusterId first = share_starts_[index];
  const ClusterId end = share_starts_[index + 1];
  Share share;
  share.cities = instance_.select(
      {cities_.begin() + cluster_starts_[first], cities_.begin() + cluster_starts_[end]});
  for (ClusterId id = first; id < end; ++id) {
    share.cluster_sizes.push_back(cluster_starts_[id + 1] - cluster_starts_[id]);
  }
  if (shares() > 1 || ends_) {
    const ClusterId clusters = count(representatives_);
    share.anchors = {representatives_[(first + clusters - 1) % clusters],
                     representatives_[end % clusters]};
    if (ends_ && first == 0) share.anchors->before = ends_->before;
    if (ends_ && end == clusters) share.anchors->after = ends_->after;
  }
  return share;
}

void CoarseTour::accept(int index, const Tour& order) {
  const auto first = cities_.begin() + cluster_starts_[share_starts_[index]];
  const Tour before(first, first + count(order));
  std::ranges::transform(order, first, [&](City local) { return before[local]; });
}

Tour refine_share(const Share& share, const KhatOptions& options, Random& random,
                  const Deadline& deadline) {
  KhatMeans means(share.cities.points(), share.cluster_sizes, share.anchors, options.scope);
  grow(means, share.cities.size(), share.cities.metric(), options, random, deadline);
  return means.cities();
}

}  // namespace meguri::internal
