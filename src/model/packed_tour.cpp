#include "model/packed_tour.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace meguri::internal {

PackedTour pack_order(const Tour& order) {
  PackedTour packed;
  put_unsigned(packed, order.size());
  City last = 0;
  for (Position first = 0, end = 1; first < count(order); first = end++) {
    const City step = end < count(order) && order[end] == order[first] - 1 ? -1 : 1;
    while (end < count(order) && order[end] == order[end - 1] + step) ++end;
    put_signed(packed, order[first] - last);
    last = order[end - 1];
    put_signed(packed, last - order[first]);
  }
  return packed;
}

Tour unpack_order(const PackedTour& packed) {
  VarintReader reader(packed);
  Tour order(reader.take_unsigned());
  City city = 0;
  for (auto next = order.begin(); next != order.end();) {
    *next++ = city += static_cast<City>(reader.take_signed());
    const auto more = static_cast<City>(reader.take_signed());
    for (City left = std::abs(more); left > 0; --left) *next++ = city += more < 0 ? -1 : 1;
  }
  return order;
}

std::optional<Tour> checked_order(const PackedTour& packed, City cities) {
  VarintReader reader(packed);
  if (reader.take_unsigned() != static_cast<std::uint64_t>(cities)) return std::nullopt;
  std::vector<bool> is_seen(cities);
  const auto take = [&] { return std::clamp<std::int64_t>(reader.take_signed(), -cities, cities); };
  for (std::int64_t last = 0, seen = 0; seen < cities;) {
    const std::int64_t first = last + take();
    last = first + take();
    for (std::int64_t city = std::min(first, last); city <= std::max(first, last); ++city, ++seen) {
      if (city < 0 || city >= cities || is_seen[city]) return std::nullopt;
      is_seen[city] = true;
    }
  }
  return unpack_order(packed);
}

TourPacker::TourPacker(const Tour& reference)
    : reference_(reference), positions_(reference.size()) {
  for (Position at = 0; at < count(reference); ++at) positions_[reference[at]] = at;
}

PackedTour TourPacker::pack(const Tour& tour) const {
  if (reference_.empty()) return pack_order(tour);
  Tour order(tour.size());
  std::ranges::transform(tour, order.begin(), [&](City city) { return positions_[city]; });
  return pack_order(order);
}

Tour TourPacker::unpack(const PackedTour& packed) const {
  Tour tour = unpack_order(packed);
  if (reference_.empty()) return tour;
  for (City& city : tour) city = reference_[city];
  return tour;
}

}  // namespace meguri::internal
