#include "improve/regions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "geometry/hops.hpp"
#include "model/tour.hpp"

namespace meguri::internal {
namespace {

constexpr std::int64_t samples_per_region = 400;
constexpr std::int64_t fewest_samples_per_region = 50;
constexpr std::int64_t usual_most_samples = 100'000;
constexpr std::int64_t samples_in_any_case = 20'000;
constexpr int landmarks = 6;
constexpr double most_crossings_per_city = 0.2;

City sampling_stride(City cities, RegionId regions) {
  const std::int64_t wanted =
      std::max(std::clamp(samples_per_region * regions, samples_in_any_case, usual_most_samples),
               fewest_samples_per_region * regions);
  return static_cast<City>(std::max<std::int64_t>(1, cities / wanted));
}

std::vector<City> sample_of(City cities, RegionId regions, Random& random) {
  const City stride = sampling_stride(cities, regions);
  std::vector<City> sample;
  for (City city = random.below(stride); city < cities; city += stride) sample.push_back(city);
  return sample;
}

/// Entry i is the sum of the sizes before region i, and the last is their total.
std::vector<double> sizes_before(const RegionSizes& sizes) {
  std::vector<double> sums(sizes.size() + 1);
  std::partial_sum(sizes.begin(), sizes.end(), sums.begin() + 1);
  return sums;
}

/// Divides space into regions by a binary tree of random cuts. A cut gives each city a height and
/// compares it with a threshold. The cuts are fitted to a sample, so every other city needs only
/// one walk down the tree.
class Bisection {
 public:
  struct Place {
    RegionId region = 0;
    double clearance = infinity;  // The distance to the nearest border.
  };

  Bisection(const SearchInstance& instance, const std::vector<City>& sample,
            const RegionSizes& sizes, Random& random)
      : instance_(instance), random_(random), before_(sizes_before(sizes)), cuts_(sizes.size()) {
    const RegionId regions = count(sizes);
    if (instance.is_sparse() && regions > 1)
      hops_ = hops_from_landmarks(instance, landmarks, random);
    std::vector<Sample> samples;
    samples.reserve(sample.size());
    for (const City city : sample) samples.emplace_back(0, city);
    root_ = bisect(samples, 0, regions);
  }

  Place place_of(City city) const {
    Place place;
    Branch branch = root_;
    while (branch > 0) {
      const Cut& cut = cuts_[branch];
      const Sample sample{height(cut, city), city};
      place.clearance = std::min(
          place.clearance, std::abs(sample.first - cut.threshold.first) * cut.distance_per_height);
      branch = cut.sides[sample < cut.threshold ? 0 : 1];
    }
    place.region = -branch;
    return place;
  }

  /// Returns the city's region, or nothing if the city is within `margin` of a border. The answer
  /// is cached for a ball around the city, so this is fastest when consecutive calls are for nearby
  /// cities. `margin` must be the same in every call.
  std::optional<RegionId> region_of(City city, double margin = 0) {
    if (instance_.has_points() && same_answer_.contains(instance_.points()[city]))
      return last_region_;
    const auto [region, clearance] = place_of(city);
    if (instance_.has_points())
      same_answer_ = {instance_.points()[city], std::abs(clearance - margin)};
    return last_region_ = clearance < margin ? std::nullopt : std::optional(region);
  }

 private:
  using Sample = std::pair<double, City>;  // A city's height, and the city to break ties.
  using Branch = std::int32_t;  // A cut's index if positive, otherwise a negated region id.

  struct Cut {
    Point direction;                 // With points, a height is the dot product with this.
    double distance_per_height = 1;  // 1 / the length of `direction`.
    /// Without points, a height is the difference of the distances to these two cities, or in a
    /// sparse instance of the hops from the two landmarks with these indices.
    Edge poles;
    Sample threshold;
    std::array<Branch, 2> sides{};
  };

  double height(const Cut& cut, City city) const {
    if (instance_.has_points()) return dot(instance_.points()[city], cut.direction);
    if (instance_.is_sparse()) return hops_[cut.poles.a][city] - hops_[cut.poles.b][city];
    return static_cast<double>(instance_.distance(cut.poles.a, city) -
                               instance_.distance(cut.poles.b, city));
  }

  /// Returns the farthest apart of a few random pairs. This gives a random direction that tends to
  /// follow the longer extent of the samples.
  Edge choose_poles(std::span<const Sample> samples) {
    const auto any = [&] { return samples[random_.below(count(samples))].second; };
    Edge poles{any(), any()};
    for (int tries = 0; tries < 4; ++tries) {
      const Edge pair{any(), any()};
      if (instance_.distance(pair.a, pair.b) > instance_.distance(poles.a, poles.b)) poles = pair;
    }
    return poles;
  }

  /// Returns, of a few random pairs of landmarks, the one whose heights vary most.
  Edge choose_landmarks(std::span<const Sample> samples) {
    constexpr int pairs = 4;
    constexpr int probes = 16;
    Cut best;
    double widest = -1;
    for (int tries = 0; tries < pairs; ++tries) {
      const City first = random_.below(landmarks);
      Cut cut;
      cut.poles = {first, (first + 1 + random_.below(landmarks - 1)) % landmarks};
      const auto any = [&] { return height(cut, samples[random_.below(count(samples))].second); };
      double width = 0;
      for (int probe = 0; probe < probes; ++probe) {
        const double one = any();
        width += std::abs(one - any());
      }
      if (width > widest) best = cut;
      widest = std::max(widest, width);
    }
    return best.poles;
  }

  Branch bisect(std::span<Sample> samples, RegionId first, RegionId regions) {
    if (regions == 1 || samples.empty()) return -first;
    const auto lower = std::clamp(
        static_cast<RegionId>(std::lround(regions * (0.3 + 0.4 * random_.unit()))), 1, regions - 1);
    Cut& cut = cuts_[first + lower];
    cut.poles = instance_.is_sparse() ? choose_landmarks(samples) : choose_poles(samples);
    if (instance_.has_points()) {
      cut.direction = instance_.points()[cut.poles.b] - instance_.points()[cut.poles.a];
      const double rise = euclidean(cut.direction, {});
      cut.distance_per_height = rise > 0 ? 1 / rise : 0;
    }
    for (Sample& sample : samples) sample.first = height(cut, sample.second);
    const auto split = std::min(
        samples.size() - 1,
        static_cast<std::size_t>(count(samples) * (before_[first + lower] - before_[first]) /
                                 (before_[first + regions] - before_[first])));
    std::ranges::nth_element(samples, samples.subspan(split).begin());
    cut.threshold = samples[split];
    cut.sides = {bisect(samples.first(split), first, lower),
                 bisect(samples.subspan(split), first + lower, regions - lower)};
    return first + lower;
  }

  const SearchInstance& instance_;
  Random& random_;
  std::vector<double> before_;
  std::vector<Hops> hops_;
  std::vector<Cut> cuts_;
  Branch root_ = 0;
  Ball same_answer_;  // Every point in this ball has the answer `last_region_`.
  std::optional<RegionId> last_region_;
};

}  // namespace

std::vector<RegionId> divide_into_regions(const SearchInstance& instance, const Tour& tour,
                                          const RegionSizes& sizes, Random& random) {
  const City cities = instance.size();
  Bisection bisection(instance, sample_of(cities, count(sizes), random), sizes, random);
  std::vector<RegionId> region_of(cities);
  for (City city = 0; city < cities; ++city)
    region_of[city] = bisection.region_of(city).value_or(0);

  City crossings = 0;
  for (Position at = 1; at < cities; ++at) {
    crossings += region_of[tour[at - 1]] != region_of[tour[at]] ? 1 : 0;
  }
  if (crossings <= most_crossings_per_city * cities) return region_of;
  const std::int64_t offset = random.below(cities);
  const std::vector<double> before = sizes_before(sizes);
  for (Position at = 0; at < cities; ++at) {
    const double place = static_cast<double>((at + offset) % cities) * before.back() / cities;
    region_of[tour[at]] =
        static_cast<RegionId>(std::ranges::upper_bound(before, place) - before.begin() - 1);
  }
  return region_of;
}

std::vector<RegionId> divide_along_borders(const SearchInstance& instance, const Borders& borders,
                                           double part, const RegionSizes& sizes, Random& random) {
  const City cities = instance.size();
  Random earlier(borders.seed);
  std::vector<City> sample = sample_of(cities, count(borders.sizes), earlier);
  Bisection before(instance, sample, borders.sizes, earlier);
  std::vector<double> clearances(sample.size());
  std::ranges::transform(sample, clearances.begin(),
                         [&](City city) { return before.place_of(city).clearance; });
  const auto margin = clearances.begin() + static_cast<int>(part * (count(clearances) - 1));
  std::ranges::nth_element(clearances, margin);

  std::erase_if(sample, [&](City city) { return before.region_of(city, *margin).has_value(); });
  Bisection bisection(instance, sample, sizes, random);
  std::vector<RegionId> region_of(cities, count(sizes));
  for (City city = 0; city < cities; ++city) {
    if (!before.region_of(city, *margin)) region_of[city] = bisection.region_of(city).value_or(0);
  }
  return region_of;
}

std::vector<RegionId> divide_by_agreement(const Tour& tour, const std::vector<Tour>& others,
                                          City most) {
  const std::vector<Links> links = links_of(tour);
  std::vector<RegionId> region_of(tour.size(), 1);
  for (const Tour& other : others) {
    std::vector<RegionId> with_other = region_of;
    for (City from = other.back(); const City to : other) {
      if (!has_link(links[from], to)) with_other[from] = with_other[to] = 0;
      from = to;
    }
    if (std::ranges::count(with_other, 0) <= most) region_of = std::move(with_other);
  }
  return region_of;
}

}  // namespace meguri::internal
