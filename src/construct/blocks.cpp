#include "construct/blocks.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>

#include "model/tour.hpp"

namespace meguri::internal {
namespace {

constexpr double fewest_inner_edges = 0.15;  // As a part of all.
/// An inner edge may exceed the shortest by this part of what the median outer one does.
constexpr double most_inner_excess = 0.15;
constexpr City fewest_cities_in_towns = 500;
constexpr double most_within_towns = 0.85;  // Of the length of the tour.

/// The cities that must not join a block: those with a fixed edge, and those that stand for no
/// place. Such a city, as between the ends of a path, is equally far from all or leads only to
/// chosen ones.
std::vector<bool> special_cities(const SearchInstance& matrix, const Tour& tour) {
  constexpr int probes = 9;
  const City size = count(tour);
  std::vector<bool> is_special(size);
  for (Position at = 0; at < size; ++at) {
    const City city = tour[at];
    if (city == matrix.open_end() || matrix.fixed_links(city)[0] != no_city)
      is_special[city] = true;
    for (const Position step : {1, size - 1}) {
      const auto length_at = [&](int probe) {
        const City other = tour[(at + 2 + even_slice(size - 3, probes, probe).first) % size];
        return step == 1 ? matrix.distance(city, other) : matrix.distance(other, city);
      };
      int alike = 1;
      while (size > 3 && alike < probes && length_at(alike) == length_at(0)) ++alike;
      if (alike < probes) continue;
      is_special[city] = true;
      if (length_at(0) == matrix.forbidden_length()) is_special[tour[(at + step) % size]] = true;
    }
  }
  return is_special;
}

std::vector<Length> sorted_edges(const SearchInstance& matrix, const Tour& tour,
                                 const std::vector<bool>& is_special) {
  std::vector<Length> lengths;
  for (City from = tour.back(); const City to : tour) {
    if (!is_special[from] && !is_special[to] && !matrix.is_forbidden(from, to))
      lengths.push_back(matrix.distance(from, to));
    from = to;
  }
  std::ranges::sort(lengths);
  return lengths;
}

/// About the least that an edge costs.
Length floor_of(const std::vector<Length>& lengths) { return lengths[lengths.size() / 50]; }

/// The part of the lengths' sum, above their floor, that comes from those up to the radius.
double part_within(const std::vector<Length>& lengths, Length radius) {
  double within = 0;
  double in_all = 0;
  for (const Length length : lengths) {
    in_all += static_cast<double>(std::max<Length>(0, length - floor_of(lengths)));
    if (length <= radius) within = in_all;
  }
  return in_all > 0 ? within / in_all : 1;
}

/// Nothing unless the longer edges make up much of the tour.
std::optional<Length> radius_of_towns(const std::vector<Length>& lengths) {
  constexpr Length medians = 8;
  if (lengths.empty()) return std::nullopt;
  const Length floor = floor_of(lengths);
  const Length median = lengths[lengths.size() / 2] - floor;
  if (median == 0 || median > (lengths.back() - floor) / medians) return std::nullopt;
  const Length radius = floor + medians * median;
  return part_within(lengths, radius) <= most_within_towns ? std::optional(radius) : std::nullopt;
}

/// The radii that set the inner edges well apart from the outer ones, in ascending order. Of each
/// run of such lengths, this takes the one with the widest gap after it.
std::vector<Length> radii_of_like_cities(const std::vector<Length>& lengths) {
  constexpr double noise = 0.01;
  const Length floor = floor_of(lengths);
  const Position edges = count(lengths);
  const auto excess = [&](Position at) { return static_cast<double>(lengths[at] - floor); };
  std::vector<Length> radii;
  double widest = 1;  // In this run.
  for (auto inner = static_cast<Position>(1 + fewest_inner_edges * edges); inner < edges; ++inner) {
    const double outer = excess((inner + edges) / 2);
    if (excess(inner - 1) >= most_inner_excess * outer) {
      widest = 1;
      continue;
    }
    const double gap = excess(inner) / (excess(inner - 1) + noise * outer);
    if (gap <= widest) continue;
    if (std::exchange(widest, gap) == 1) radii.emplace_back();
    radii.back() = std::max(lengths[inner - 1], floor + (lengths[inner] - floor) / 2);
  }
  return radii;
}

}  // namespace

std::vector<Edge> legs_between_towns(const SearchInstance& instance, const Tour& tour) {
  if (instance.has_points() || instance.size() < fewest_cities_in_towns) return {};
  const std::optional<Length> radius =
      radius_of_towns(sorted_edges(instance, tour, special_cities(instance, tour)));
  std::vector<Edge> legs;
  for (City from = tour.back(); const City to : tour) {
    if (radius && instance.distance(from, to) > *radius && !instance.is_forbidden(from, to))
      legs.push_back({from, to});
    from = to;
  }
  return legs;
}

std::optional<Blocks> Blocks::find(const SearchInstance& matrix, const Tour& tour,
                                   const Deadline& deadline) {
  Blocks blocks;
  blocks.is_special_ = special_cities(matrix, tour);
  const std::vector<Length> lengths = sorted_edges(matrix, tour, blocks.is_special_);
  if (lengths.empty()) return std::nullopt;
  const Length floor = floor_of(lengths);
  std::optional<Length> radius;
  for (const Length tried : radii_of_like_cities(lengths)) {
    if (!radius && blocks.gather(matrix, tour, tried, deadline) && blocks.are_alike(matrix, floor))
      radius = tried;
  }
  if (!radius) {
    if (matrix.size() >= fewest_cities_in_towns) radius = radius_of_towns(lengths);
    if (!radius || !blocks.gather(matrix, tour, *radius, deadline)) return std::nullopt;
  }
  blocks.inner_part_ = part_within(lengths, *radius);
  blocks.select(matrix);
  if (!matrix.is_estimated()) blocks.find_shortcuts(floor, deadline);
  return blocks;
}

/// A city joins the latest block whose first city is within the radius, both ways. Returns false
/// if the blocks are too many, or the deadline passes.
bool Blocks::gather(const SearchInstance& matrix, const Tour& tour, Length radius,
                    const Deadline& deadline) {
  constexpr double most_blocks_of_estimates = 2000;
  constexpr int cities_between_polls = 64;
  const double most = std::min((1 - fewest_inner_edges / 2) * matrix.size(),
                               matrix.is_estimated() ? most_blocks_of_estimates : infinity);
  std::vector<City> firsts;
  members_.clear();
  for (int done = 0; const City city : tour) {
    if (count(firsts) > most || (++done % cities_between_polls == 0 && deadline.poll_passed()))
      return false;
    const auto near = std::find_if(firsts.rbegin(), firsts.rend(), [&](City first) {
      return matrix.distance(city, first) <= radius && matrix.distance(first, city) <= radius &&
             !is_special_[city] && !is_special_[first];
    });
    if (near == firsts.rend()) {
      firsts.push_back(city);
      members_.push_back({city});
    } else {
      members_[firsts.rend() - near - 1].push_back(city);
    }
  }
  return count(firsts) <= most;
}

/// Whether most cities are about as far from the next block as the first of their own is.
bool Blocks::are_alike(const SearchInstance& matrix, Length floor) const {
  constexpr double tolerance = 0.25;
  City balance = 0;
  for (Block block = 0; block < count(members_); ++block) {
    const City next = members_[(block + 1) % count(members_)][0];
    if (is_special_[next]) continue;
    const auto excess = [&](City city) {
      return static_cast<double>(matrix.distance(city, next) - floor);
    };
    const double of_first = excess(members_[block][0]);
    for (const City city : std::span(members_[block]).subspan(1))
      balance += std::abs(excess(city) - of_first) <= tolerance * of_first ? 1 : -2;
  }
  return balance > 0;
}

void Blocks::select(const SearchInstance& matrix) {
  std::vector<City> firsts;
  std::vector<Block> block_of(matrix.size());
  for (const std::vector<City>& members : members_) {
    block_of[members[0]] = count(firsts);
    firsts.push_back(members[0]);
  }
  instance_ = matrix.select_as_matrix(firsts);
  for (const auto& [a, b] : matrix.fixed_edges()) instance_.fix({block_of[a], block_of[b]});
}

/// Floyd and Warshall's algorithm, through the blocks that have a city to spare. Taking it out of
/// its block saves an edge there.
void Blocks::find_shortcuts(Length within_block, const Deadline& deadline) {
  constexpr Block most_blocks = 1500;
  const Block size = instance_.size();
  if (size > most_blocks) return;
  const auto cell = [size](Block from, Block to) {
    return static_cast<std::size_t>(from) * size + to;
  };
  std::vector<Length> ways(cell(size, 0));
  std::vector<Block> next(ways.size());
  for (Block from = 0; from < size; ++from) {
    for (Block to = 0; to < size; ++to) {
      ways[cell(from, to)] = instance_.distance(from, to);
      next[cell(from, to)] = to;
    }
  }
  Tour largest_first = identity_tour(size);
  std::ranges::stable_sort(largest_first, std::greater(),
                           [&](Block block) { return members_[block].size(); });
  bool has_shortcuts = false;
  for (const Block via : largest_first) {
    if (members_[via].size() < 2 || deadline.poll_passed()) break;
    for (Block from = 0; from < size; ++from) {
      const Length inward = ways[cell(from, via)];
      if (from == via || inward < within_block || is_special_[members_[from][0]]) continue;
      for (Block to = 0; to < size; ++to) {
        const Length length = inward - within_block + ways[cell(via, to)];
        if (length >= ways[cell(from, to)] || ways[cell(via, to)] < within_block || to == via ||
            to == from || length > instance_.allowed_bound() || is_special_[members_[to][0]])
          continue;
        ways[cell(from, to)] = length;
        next[cell(from, to)] = next[cell(from, via)];
        has_shortcuts = true;
      }
    }
  }
  if (!has_shortcuts) return;
  std::vector<Length> weights;
  for (Block from = 0; from < size; ++from) {
    for (Block to = 0; to < (instance_.is_directed() ? size : from + 1); ++to) {
      const Length length = from == to ? 0 : ways[cell(from, to)];
      weights.push_back(length == instance_.forbidden_length() ? SearchInstance::no_edge : length);
    }
  }
  SearchInstance shorter(size, std::move(weights),
                         instance_.is_directed() ? Direction::directed : Direction::symmetric);
  if (instance_.open_end() != no_city)
    shorter.set_open_end(instance_.open_end(), instance_.open_end_distance());
  for (const Edge& edge : instance_.fixed_edges()) shorter.fix(edge);
  instance_ = std::move(shorter);
  next_ = std::move(next);
}

Tour Blocks::expand(const Tour& order) const {
  const std::size_t size = members_.size();
  std::vector<std::vector<City>> left = members_;
  std::vector<std::vector<City>> borrowed(size);  // For the way on from each block.
  for (std::size_t at = 0; at < size && !next_.empty(); ++at) {
    const Block to = order[(at + 1) % size];
    Block via = next_[order[at] * size + to];
    for (std::size_t steps = 0; via != to && steps < size; via = next_[via * size + to], ++steps) {
      if (left[via].size() < 2) continue;
      borrowed[order[at]].push_back(left[via].back());
      left[via].pop_back();
    }
  }
  Tour tour;
  for (const Block block : order) {
    for (const std::vector<City>* cities : {&left[block], &borrowed[block]})
      tour.insert(tour.end(), cities->begin(), cities->end());
  }
  return tour;
}

}  // namespace meguri::internal
