#include "improve/pieces.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {

std::optional<SearchInstance> Excerpt::to_instance(const SearchInstance& whole,
                                                   const Deadline& deadline) const {
  if (!entrances.empty()) return whole.select(entrances, cities, deadline);
  std::optional<SearchInstance> part = whole.select(cities, deadline);
  if (!part) return part;
  for (const Edge& edge : fixed_edges) part->fix(edge);
  return part;
}

Pieces::Pieces(const SearchInstance& instance, const Solution& solution,
               const std::vector<RegionId>& region_of, RegionId regions)
    : instance_(instance), length_(solution.length), pieces_(regions) {
  const Tour& tour = solution.tour;
  const auto first = std::ranges::find_if(
      tour, [&](City city) { return region_of[city] != region_of[tour.back()]; });
  tour_.reserve(tour.size());
  std::ranges::rotate_copy(tour, first, std::back_inserter(tour_));
  for (Position at = 0; at < count(tour_);) {
    const RegionId region = region_of[tour_[at]];
    pieces_[region].visits.push_back(count(visit_starts_));
    visit_starts_.push_back(at);
    while (at < count(tour_) && region_of[tour_[at]] == region) ++at;
    pieces_[region].cities += at - visit_starts_.back();
  }
  visit_starts_.push_back(count(tour_));
}

std::span<const City> Pieces::cities_of(VisitId visit) const {
  return {tour_.begin() + visit_starts_[visit], tour_.begin() + visit_starts_[visit + 1]};
}

Tour Pieces::cities_of(const Piece& piece) const {
  Tour cities;
  cities.reserve(piece.cities);
  for (const VisitId visit : piece.visits)
    cities.insert(cities.end(), cities_of(visit).begin(), cities_of(visit).end());
  return cities;
}

Excerpt Pieces::extract(RegionId piece) const {
  if (instance_.is_directed()) return extract_directed(pieces_[piece]);
  Excerpt excerpt{cities_of(pieces_[piece])};
  const City size = count(excerpt.cities);
  City local = 0;
  const auto fix_next = [&] { excerpt.fixed_edges.push_back({local, (local + 1) % size}); };
  for (const VisitId visit : pieces_[piece].visits) {
    const City last = local + count(cities_of(visit)) - 1;
    for (; instance_.has_fixed_edges() && local < last; ++local) {
      if (instance_.is_fixed(excerpt.cities[local], excerpt.cities[local + 1])) fix_next();
    }
    local = last;
    if (size < instance_.size() || instance_.is_fixed(tour_.back(), tour_.front())) fix_next();
    ++local;
  }
  return excerpt;
}

bool Pieces::Piece::takes(Length new_gain, int new_attempt) {
  if (std::pair(new_gain, new_attempt) < std::pair(gain, attempt)) return false;
  gain = new_gain;
  attempt = new_attempt;
  return true;
}

bool Pieces::accept(RegionId id, Tour improved, int attempt) {
  Piece& piece = pieces_[id];
  if (instance_.is_directed()) return accept_directed(piece, improved, attempt);
  const Tour cities = cities_of(piece);
  const City size = count(cities);
  const auto after = [size](City local) { return local + 1 < size ? local + 1 : 0; };
  std::vector<bool> is_kept(size);  // Whether the old edge after each city is still in the tour.
  Length gain = 0;
  City previous = improved.back();
  for (const City local : improved) {
    if (after(previous) == local || after(local) == previous) {
      is_kept[after(previous) == local ? previous : local] = true;
    } else {
      gain -= instance_.distance(cities[previous], cities[local]);
    }
    previous = local;
  }
  for (City local = 0; local < size; ++local) {
    if (!is_kept[local]) gain += instance_.distance(cities[local], cities[after(local)]);
  }
  if (!piece.takes(gain, attempt)) return false;
  if (size == instance_.size()) {
    piece.improved = reordered(cities, std::move(improved));
  } else {
    cut_into_paths(piece, cities, std::move(improved));
  }
  return true;
}

/// Cuts the piece's new order into paths, at the fixed edges that stand for the tour outside the
/// region. Each such edge leads from one visit's exit to the next visit's entrance. Visit v is
/// entered by gate 2v and left by gate 2v + 1.
void Pieces::cut_into_paths(Piece& piece, const Tour& cities, Tour order) const {
  constexpr int none = -1;
  const City size = count(cities);
  const int visits = count(piece.visits);
  std::vector<int> visit_ending_at(size, none);
  for (int visit = 0, end = 0; visit < visits; ++visit)
    visit_ending_at[(end += count(cities_of(piece.visits[visit]))) - 1] = visit;
  start_at(order, 0);
  if (order.back() != size - 1) std::reverse(order.begin() + 1, order.end());

  piece.improved = reordered(cities, order);
  piece.paths.clear();
  std::vector<PathPlace> place_of(size);
  Gate gate = 2 * piece.visits[0];
  for (Position first = 0, at = 0; at < size; ++at) {
    const City local = order[at];
    const City next = order[at + 1 < size ? at + 1 : 0];
    place_of[local] = {count(piece.paths), at - first};
    const bool is_forward = next == (local + 1 < size ? local + 1 : 0);
    const int visit = is_forward          ? visit_ending_at[local]
                      : next + 1 == local ? visit_ending_at[next]
                                          : none;
    if (visit == none) continue;
    const Gate exit = 2 * piece.visits[visit] + 1;
    const Gate entrance = 2 * piece.visits[visit + 1 < visits ? visit + 1 : 0];
    piece.paths.push_back({std::span(piece.improved).subspan(first, at + 1 - first),
                           {gate, is_forward ? exit : entrance}});
    gate = is_forward ? entrance : exit;
    first = at + 1;
  }
  piece.bridges.clear();
  for (City local = 0; local + 1 < size; ++local) {
    if (place_of[local].path != place_of[local + 1].path && visit_ending_at[local] == none)
      piece.bridges.push_back({place_of[local], place_of[local + 1]});
  }
}

/// Each improved piece forms one cycle with the old rest of the tour, but all of them together may
/// form several cycles. If merging those costs so much that the best piece alone gains more, only
/// that piece is used.
Solution Pieces::join() const {
  const auto best = std::ranges::max_element(pieces_, {}, &Piece::gain);
  for (const Piece& piece : pieces_) {
    if (count(piece.improved) == instance_.size() && !instance_.is_directed())
      return {piece.improved, length_ - piece.gain};
  }
  Solution all = join({0, size()});
  if (all.length <= length_ - best->gain) return all;
  const auto id = static_cast<RegionId>(best - pieces_.begin());
  return join({id, id + 1});
}

/// Builds the tour from the new paths of the pieces in `improved` and the old visits of the others.
Solution Pieces::join(Slice improved) const {
  if (instance_.is_directed()) return join_directed(improved);
  std::vector<GatedPath> paths;
  std::vector<Bridge> bridges;
  Length gain = 0;
  for (RegionId id = 0; id < size(); ++id) {
    const Piece& piece = pieces_[id];
    if (id < improved.first || id >= improved.end || piece.improved.empty()) {
      for (const VisitId visit : piece.visits)
        paths.push_back({cities_of(visit), {2 * visit, 2 * visit + 1}});
      continue;
    }
    gain += piece.gain;
    for (Bridge bridge : piece.bridges) {
      for (PathPlace& end : bridge) end.path += count(paths);
      bridges.push_back(bridge);
    }
    paths.insert(paths.end(), piece.paths.begin(), piece.paths.end());
  }
  auto [tour, added] = join_paths(instance_, paths, std::move(bridges));
  return {std::move(tour), length_ - gain + added};
}

}  // namespace meguri::internal
