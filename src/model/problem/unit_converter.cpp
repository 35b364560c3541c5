#include "model/problem/unit_converter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace meguri::internal {
namespace {

constexpr Amount mean_earth_radius_km = 6371.0088L;
constexpr double widest_extent = 0x1p44;
constexpr double longest_tour = 1e18;

}  // namespace

Amount UnitConverter::to_search(Amount length) const {
  // A double holds 285.64 only nearly, and a hundred times it must not fall short of 28564.
  const Amount scaled = length * factor;
  const Amount whole = std::round(scaled);
  return factor != 1 && std::abs(scaled - whole) <= 0x1p-52L * std::abs(whole) ? whole : scaled;
}

Amount UnitConverter::distance(const SearchInstance& instance, City a, City b) const {
  if (a == b) return 0;
  if (own_cost) return own_cost(instance, a, b);
  if (!instance.has_points()) {
    if (instance.is_forbidden(a, b)) return infinity;
    return to_user(static_cast<Amount>(instance.distance(a, b) + instance.base()));
  }
  if (!is_real) return static_cast<Amount>(instance.distance(a, b));
  const Point& p = instance.points()[a];
  const Point& q = instance.points()[b];
  if (instance.metric() == Metric::manhattan) return to_user(manhattan(p, q));
  if (instance.metric() == Metric::maximum) return to_user(chebyshev(p, q));
  if (instance.metric() != Metric::globe) return to_user(euclidean(p, q));
  return 2 * mean_earth_radius_km * std::atan2(euclidean(p, q), euclidean(p, q * -1));
}

RealInstance real_instance(std::vector<Point> points, Norm norm) {
  const Box box = Box::around(points);
  const Point width = box.high - box.low;
  const double extent = std::hypot(width.x, width.y, width.z);
  const double room = std::min(widest_extent, longest_tour / count(points));
  const int power = extent > 0 ? std::ilogb(room) - std::ilogb(extent) - 1 : 0;
  for (Point& point : points) {
    const auto [x, y, z] = point - box.low;
    point = {std::ldexp(x, power), std::ldexp(y, power), std::ldexp(z, power)};
  }
  const Metric metric = norm == Norm::manhattan   ? Metric::manhattan
                        : norm == Norm::chebyshev ? Metric::maximum
                                                  : Metric::rounded;
  return {{metric, std::move(points)}, {true, std::ldexp(Amount{1}, power)}};
}

RealInstance globe_instance(std::vector<Point> places) {
  for (Point& place : places) place = embed(Metric::globe, place);
  return {{Metric::globe, std::move(places)}, {true, globe_radius / mean_earth_radius_km}};
}

}  // namespace meguri::internal
