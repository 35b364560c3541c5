#include "geometry/curve_order.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

namespace meguri::internal {
namespace {

/// The top 32 bits of a city's key in the high half, and the city in the low half.
using Entry = std::uint64_t;

/// Maps points to keys that sort in Z-order. Each coordinate is scaled to 21 bits, and the key
/// interleaves the bits of x and y, or of all three axes if the points are not flat.
class Curve {
 public:
  explicit Curve(const Box& box) : low_(box.low), is_flat_(box.low.z == box.high.z) {
    constexpr double cells_per_axis = (1 << 21) - 1;
    const double width = (box.high - box.low).*box.axes_by_width()[0];
    scale_ = std::isnormal(width / cells_per_axis) ? cells_per_axis / width : 0;
  }

  /// The key is left-aligned, so that its top 32 bits give a coarse order.
  std::uint64_t key(const Point& point) const {
    const Point cell = (point - low_) * scale_;
    if (is_flat_) return (spread_by_one(cell.x) | spread_by_one(cell.y) << 1) << 22;
    return (spread_by_two(cell.x) | spread_by_two(cell.y) << 1 | spread_by_two(cell.z) << 2) << 1;
  }

 private:
  /// Inserts one zero bit between the bits of the cell number.
  static std::uint64_t spread_by_one(double cell) {
    auto bits = static_cast<std::uint64_t>(static_cast<std::int32_t>(cell));
    bits = (bits | bits << 16) & 0x0000ffff0000ffff;
    bits = (bits | bits << 8) & 0x00ff00ff00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0f;
    bits = (bits | bits << 2) & 0x3333333333333333;
    return (bits | bits << 1) & 0x5555555555555555;
  }

  /// Inserts two zero bits between the bits of the cell number.
  static std::uint64_t spread_by_two(double cell) {
    auto bits = static_cast<std::uint64_t>(static_cast<std::int32_t>(cell));
    bits = (bits | bits << 32) & 0x001f00000000ffff;
    bits = (bits | bits << 16) & 0x001f0000ff0000ff;
    bits = (bits | bits << 8) & 0x100f00f00f00f00f;
    bits = (bits | bits << 4) & 0x10c30c30c30c30c3;
    return (bits | bits << 2) & 0x1249249249249249;
  }

  Point low_;
  bool is_flat_;
  double scale_;
};

/// Sorts the entries by their high half, with a stable radix sort.
void sort_by_key(std::vector<Entry>& entries) {
  constexpr int digit_bits = 11;
  constexpr int passes = 3;
  const auto digit = [](Entry entry, int pass) {
    return (entry >> (32 + pass * digit_bits)) % (1 << digit_bits);
  };
  std::array<std::array<Position, 1 << digit_bits>, passes> counts{};
  for (const Entry entry : entries) {
    for (int pass = 0; pass < passes; ++pass) ++counts[pass][digit(entry, pass)];
  }
  std::vector<Entry> sorted(entries.size());
  for (int pass = 0; pass < passes; ++pass) {
    auto& starts = counts[pass];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0);
    for (const Entry entry : entries) sorted[starts[digit(entry, pass)]++] = entry;
    entries.swap(sorted);
  }
}

/// Sorts cities whose keys agree in the top 32 bits: by full key, then coordinates, then number.
void sort_ties(const Curve& curve, Slice ties, CurveOrder& order) {
  std::vector<std::tuple<std::uint64_t, double, double, double, City>> keyed;
  keyed.reserve(ties.size());
  for (Position at = ties.first; at < ties.end; ++at) {
    const Point& point = order.points[at];
    keyed.emplace_back(curve.key(point), point.x, point.y, point.z, order.cities[at]);
  }
  std::ranges::sort(keyed);
  for (Position at = ties.first; const auto& [key, x, y, z, city] : keyed) {
    order.points[at] = {x, y, z};
    order.cities[at++] = city;
  }
}

/// A square of the Hilbert curve lies in one of four ways: bit 0 says that its axes are swapped,
/// and bit 1 that both are mirrored.
using Orientation = unsigned;

/// Goes down four levels of the Hilbert curve at once. The index is an orientation, four bits of x
/// and four of y. The value is the next orientation, above eight bits of the key.
constexpr std::array<std::uint16_t, 1024> hilbert_steps = [] {
  std::array<std::uint16_t, 1024> steps{};
  for (unsigned index = 0; index < steps.size(); ++index) {
    Orientation way = index >> 8;
    unsigned key = 0;
    for (int bit = 3; bit >= 0; --bit) {
      unsigned x = ((index >> (4 + bit)) ^ (way >> 1)) & 1;
      unsigned y = ((index >> bit) ^ (way >> 1)) & 1;
      if ((way & 1) != 0) std::swap(x, y);
      key = key << 2 | ((3 * x) ^ y);
      if (y == 0) way ^= 1 | x << 1;
    }
    steps[index] = static_cast<std::uint16_t>(way << 8 | key);
  }
  return steps;
}();

/// The place of a cell on Moore's curve: four Hilbert curves that close a loop. The coordinates
/// have 17 bits.
std::uint32_t moore_key(unsigned x, unsigned y) {
  constexpr unsigned half = 1 << 16;
  const bool is_right = x >= half;
  const unsigned quarter = (is_right ? 3 : 0) ^ (y >> 16);
  // The left quarters run upward along the middle, and the right ones downward.
  const unsigned along = is_right ? ~y : y;
  const unsigned across = is_right ? x : ~x;
  Orientation way = 0;
  std::uint32_t key = 0;
  for (int shift = 12; shift >= 0; shift -= 4) {
    const unsigned step =
        hilbert_steps[way << 8 | (along >> shift & 15) << 4 | (across >> shift & 15)];
    way = step >> 8;
    key = key << 8 | (step & 255);
  }
  return quarter << 30 | key >> 2;
}

}  // namespace

CurveOrder curve_order(const std::vector<Point>& points) {
  constexpr Position prefetching_lead = 32;
  const Curve curve(Box::around(points));
  std::vector<Entry> entries(points.size());
  for (City city = 0; city < count(points); ++city)
    entries[city] = curve.key(points[city]) >> 32 << 32 | static_cast<Entry>(city);
  sort_by_key(entries);

  CurveOrder order;
  order.cities.reserve(points.size());
  order.points.reserve(points.size());
  const auto city_at = [&](Position at) {
    return static_cast<City>(static_cast<std::uint32_t>(entries[at]));
  };
  for (Position first = 0, at = 0; at < count(entries); ++at) {
    const Point& ahead = points[city_at(std::min(at + prefetching_lead, count(entries) - 1))];
    __builtin_prefetch(&ahead.x);
    __builtin_prefetch(&ahead.z);
    order.cities.push_back(city_at(at));
    order.points.push_back(points[city_at(at)]);
    if (at + 1 < count(entries) && entries[at + 1] >> 32 == entries[at] >> 32) continue;
    if (at > first) sort_ties(curve, {first, at + 1}, order);
    first = at + 1;
  }
  return order;
}

std::vector<City> hilbert_order(const std::vector<Point>& points) {
  constexpr double cells_per_axis = (1 << 17) - 1;
  const Box box = Box::around(points);
  const std::array<Axis, 3> axes = box.axes_by_width();
  const Point middle = (box.low + box.high) * 0.5;
  const double width = (box.high - box.low).*axes[0];
  const double scale = std::isnormal(width / cells_per_axis) ? cells_per_axis / width : 0;
  const auto cell = [&](const Point& point, Axis axis) {
    return static_cast<unsigned>(
        std::clamp((point.*axis - middle.*axis) * scale + cells_per_axis / 2, 0.0, cells_per_axis));
  };
  std::vector<Entry> entries(points.size());
  for (City city = 0; city < count(points); ++city) {
    entries[city] = Entry{moore_key(cell(points[city], axes[0]), cell(points[city], axes[1]))}
                        << 32 |
                    static_cast<Entry>(city);
  }
  sort_by_key(entries);
  std::vector<City> cities(points.size());
  std::ranges::transform(entries, cities.begin(), [](Entry entry) {
    return static_cast<City>(static_cast<std::uint32_t>(entry));
  });
  return cities;
}

}  // namespace meguri::internal
