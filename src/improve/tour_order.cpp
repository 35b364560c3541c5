#include "improve/tour_order.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace meguri::internal {
namespace {

/// Balances the time for renumbering segments against that for writing the array anew.
int splits_between_rewrites(City cities) { return 16 + static_cast<int>(5 * std::sqrt(cities)); }

}  // namespace

TourOrder::TourOrder(Tour tour)
    : cities_(std::move(tour)),
      homes_(cities_.size()),
      most_segments_(divide_up(size(), cities_in_block) + splits_between_rewrites(size())) {
  divide_into_blocks();
}

/// Makes each block of the array one segment. Cities keep the lowest bit of their homes.
void TourOrder::divide_into_blocks() {
  for (Position index = 0; index < size(); ++index) {
    Home& home = homes_[cities_[index]];
    home = 2 * static_cast<Home>(index) + (home & 1);
  }
  const int blocks = divide_up(size(), cities_in_block);
  numberings_.resize(blocks);
  segments_.resize(blocks);
  for (int block = 0; block < blocks; ++block) {
    const Position first = block * cities_in_block;
    numberings_[block] = {2 * first, 0};
    segments_[block] = {
        {first, std::min(first + cities_in_block, size())},
        {2 * (block > 0 ? block : blocks) - 1, block + 1 < blocks ? 2 * block + 2 : 0}};
  }
}

Tour TourOrder::tour() const {
  Tour tour(cities_.size());
  for (int segment = 0; segment < count(segments_); ++segment) {
    const Slice indices = segments_[segment].indices;
    const auto cities = std::span(cities_).subspan(indices.first, indices.size());
    if (numberings_[segment].mirror == 0) {
      std::ranges::copy(cities, tour.begin() + position(cities.front()));
    } else {
      std::ranges::reverse_copy(cities, tour.begin() + position(cities.back()));
    }
  }
  return tour;
}

void TourOrder::rewrite() {
  Tour in_order = tour();
  for (int segment = 0; segment < count(segments_); ++segment) {
    if (numberings_[segment].mirror == 0) continue;
    const auto [first, end] = segments_[segment].indices;
    for (Position index = first; index < end; ++index) homes_[cities_[index]] ^= 1;
  }
  cities_ = std::move(in_order);
  divide_into_blocks();
}

inline Position TourOrder::index_of(City city) const {
  const Home home = homes_[city];
  return (segments_[home >> segment_shift].indices.first & -cities_in_block) +
         static_cast<Position>((home & port_mask) >> 1);
}

void TourOrder::list_from(Port entrance, City cities, City* out) const {
  End end = end_at(entrance);
  for (Position index = index_of(city_of(entrance));;) {
    const Segment& segment = segments_[end >> 1];
    const int is_backward = end & 1;
    const City ahead =
        is_backward != 0 ? index + 1 - segment.indices.first : segment.indices.end - index;
    const City listed = std::min(cities, ahead);
    for (City step = 0; step < listed; ++step, index += 1 - 2 * is_backward)
      *out++ = cities_[index];
    cities -= listed;
    if (cities == 0) return;
    end = segment.joined[1 - is_backward];
    const Slice next = segments_[end >> 1].indices;
    index = (end & 1) != 0 ? next.end - 1 : next.first;
  }
}

/// Splits the segment before this index of the array. The smaller part becomes a new segment.
void TourOrder::split(int segment, Position index) {
  const auto [first, end] = segments_[segment].indices;
  if (index == first || index == end) return;
  const int added = count(segments_);
  const int side = end - index < index - first ? 1 : 0;
  const std::array<Slice, 2> parts{{{first, index}, {index, end}}};
  numberings_.push_back(numberings_[segment]);
  segments_.push_back({parts[side], {}});
  segments_[segment].indices = parts[1 - side];
  const auto join = [&](End a, End b) {
    joined(a) = b;
    joined(b) = a;
  };
  join(2 * added + side, joined(2 * segment + side));
  join(2 * added + 1 - side, 2 * segment + side);
  const Home change = static_cast<Home>(added - segment) << segment_shift;
  for (Position at = parts[side].first; at < parts[side].end; ++at) homes_[cities_[at]] += change;
}

/// The longest stretch between two removed edges keeps its positions.
void TourOrder::rejoin(std::span<const Joint> joints) {
  if (joints.empty()) return;
  cuts_.resize(2 * joints.size() + 1);
  int cuts = 0;
  for (const auto& [a, b] : joints) {
    for (const Port port : {a, b}) {
      cuts_[cuts] = {rank(port), port};
      cuts += cuts_[cuts].rank & 1;
    }
  }
  cuts_.resize(cuts);
  std::ranges::sort(cuts_, {}, &Cut::rank);
  Cut last_kept;
  City kept = 0;
  Position before = cuts_.back().rank - 2 * size();
  for (const Cut& cut : cuts_) {
    const End end = end_at(cut.exit);
    split(end >> 1, index_of(city_of(cut.exit)) + (end & 1));
    const City cities = (cut.rank - std::exchange(before, cut.rank)) / 2;
    last_kept = cities > kept ? cut : last_kept;
    kept = std::max(kept, cities);
  }
  for (const auto& [a, b] : joints) {
    joined(end_at(a)) = end_at(b);
    joined(end_at(b)) = end_at(a);
  }
  renumber(end_at(last_kept.exit), last_kept.rank / 2 + 1, size() - kept);
  if (count(segments_) > most_segments_) rewrite();
}

/// Gives that many cities, which follow the end `after`, the positions from `position` on.
void TourOrder::renumber(End after, Position position, City cities) {
  const City all = size();
  while (cities > 0) {
    position = position == all ? 0 : position;
    const End entrance = joined(after);
    const auto [first, end] = segments_[entrance >> 1].indices;
    const Position mirror = -(entrance & 1);
    if (end - first > all - position) {
      split(entrance >> 1, mirror != 0 ? end - (all - position) : first + (all - position));
      continue;
    }
    const Position entered =
        (mirror != 0 ? 2 * end - 1 : 2 * first) & static_cast<Position>(port_mask);
    numberings_[entrance >> 1] = {2 * position - (entered ^ mirror), mirror};
    position += end - first;
    cities -= end - first;
    after = entrance ^ 1;
  }
}

}  // namespace meguri::internal
