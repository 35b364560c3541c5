#include "construct/khat.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "core/kd_tree.hpp"
#include "core/open_path.hpp"
#include "core/search_graph.hpp"
#include "core/tour.hpp"
#include "improve/chained_lk.hpp"

namespace meguri::internal {
namespace {

constexpr int mending_candidates = 6;
constexpr int mending_depth = 10;
constexpr City fewest_clusters_to_mend = 8;

/// Improves the tour of the representatives.
void mend(KhatMeans& means, Metric metric, double kicks_per_cluster, Random& random,
          const Deadline& deadline) {
  const std::vector<ClusterId> order = means.order();
  if (count(order) < 4) return;
  std::vector<Point> points;
  points.reserve(order.size());
  for (const ClusterId id : order) points.push_back(means.representative(id));
  Instance coarse(metric, std::move(points));
  if (count(order) > means.size()) coarse.fix({0, count(order) - 1});

  const SearchGraph graph(coarse, quadrant_neighbours(coarse, mending_candidates, 1));
  ChainedLk search(graph, identity_tour(coarse.size()), mending_depth);
  search.descend(deadline);
  search.kick(static_cast<std::int64_t>(kicks_per_cluster * coarse.size()), random, deadline);
  std::vector<ClusterId> mended;
  mended.reserve(order.size());
  for (const City at : search.tour()) mended.push_back(order[at]);
  means.set_order(std::move(mended));
}

/// Divides the widest cluster until there are `clusters`, or nothing is left to divide.
void grow(KhatMeans& means, City clusters, Metric metric, const KhatOptions& options,
          Random& random, const Deadline& deadline) {
  constexpr City steps_between_clock_checks = 32;
  // The searches are counted back from the end, so that the last is not close before it.
  double next_search = clusters;
  while (options.search_every > 1 &&
         next_search / options.search_every > std::max(means.size(), fewest_clusters_to_mend)) {
    next_search /= options.search_every;
  }
  for (City steps = 0; means.size() < clusters; ++steps) {
    const bool is_check_due = means.size() < 1000 || steps % steps_between_clock_checks == 0;
    if ((is_check_due && deadline.passed()) || !means.divide_widest()) return;
    if (options.search_every > 1 && means.size() >= next_search && means.size() < clusters) {
      mend(means, metric, options.kicks_per_cluster, random, deadline);
      next_search *= options.search_every;
      if (next_search + 1 > clusters) next_search = clusters;
    }
  }
}

}  // namespace

CoarseTour::CoarseTour(const Instance& instance, const CoarseOptions& options,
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
      if (means.cities_in(id) <= largest_cluster / stride || deadline.passed()) continue;
      has_divided = means.divide(id) || has_divided;
    }
  }
  if (khat.search_every > 1)
    mend(means, instance.metric(), khat.kicks_per_cluster, random, deadline);

  cities_ = means.cities();
  for (const ClusterId id : means.order()) {
    if (means.cities_in(id) == 0) continue;
    representatives_.push_back(means.representative(id));
    cluster_starts_.push_back(cluster_starts_.back() + means.cities_in(id));
  }
  if (stride > 1) gather_around_representatives();
  cut(speeds);
}

void CoarseTour::gather_around_representatives() {
  const std::vector<Point> centres = std::exchange(representatives_, {});
  const KdTree tree(centres);
  std::vector<Tour> members(centres.size());
  ClusterId id = 0;
  // Within half of a representative's lead over the second nearest, it stays the nearest.
  Ball settled;
  for (City city = 0; city < instance_.size(); ++city) {
    const Point& point = instance_.points()[city];
    if (!settled.contains(point)) {
      const NearestCities nearest = tree.nearest_to(point, 2);
      id = nearest.cities()[0];
      settled = {point, (std::sqrt(nearest.bound()) - euclidean(point, centres[id])) / 2};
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

/// A cluster goes to the share in which its middle city falls.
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
