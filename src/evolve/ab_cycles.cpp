#include "evolve/ab_cycles.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace meguri::internal {
namespace {

constexpr Position not_visited = -1;

}  // namespace

AbCycles::AbCycles(const EdgeCatalogue& catalogue)
    : catalogue_(catalogue),
      visits_(catalogue.graph().size(), {not_visited, not_visited}),
      walk_(2 * visits_.size() + 2),
      steps_(walk_.size() + walk_.size() / 4) {}

/// 1 if the other parent lacks this edge of the city, and no walk has used it yet; else 0.
inline int AbCycles::is_free(EdgeId edge, const Individual& other, City city) const {
  return static_cast<int>(!other.holds(city, edge)) & static_cast<int>(walked_[edge] != stamp_);
}

void AbCycles::find(const Individual& a, const Individual& b, Slice window, int most_steps_outside,
                    Random& random) {
  if (++stamp_ == 0) {
    walked_.clear();
    ++stamp_;
  }
  walked_.resize(catalogue_.size());
  gains_.clear();
  starts_.resize(1);
  constexpr City cities_at_once = 64;
  std::array<City, cities_at_once> differing{};
  for (City begin = window.first; begin < window.end; begin += cities_at_once) {
    int found = 0;
    for (City city = begin; city < std::min(window.end, begin + cities_at_once); ++city) {
      differing[found] = city;
      found += static_cast<int>(a.differs_at(city, b));
    }
    for (const City city : std::span(differing).first(found)) {
      const Port port = first_port(city);
      if ((is_free(a.edge_at(port), b, city) | is_free(a.edge_at(port + 1), b, city)) != 0)
        walk_from(city, a, b, window, most_steps_outside, random);
    }
  }
}

/// Walks along unused edges of A and B alternately. A cycle is complete whenever the walk is about
/// to leave a city by an edge of the same parent as on an earlier visit.
///
/// Short cycles make better children, so a step that closes a cycle is preferred, and of two such
/// steps the one that closes the shorter. The choice has no branch, since none could be predicted.
void AbCycles::walk_from(City start, const Individual& a, const Individual& b, Slice window,
                         int steps_outside, Random& random) {
  const Individual* own = &a;
  const Individual* other = &b;
  std::uint64_t coins = random.next();
  Position length = 0;
  City city = start;
  for (;; std::swap(own, other), coins = std::rotr(coins, 1)) {
    const int side = length & 1;
    if (const Position from = visits_[city][side]; from != not_visited)
      close_cycle(from, std::exchange(length, from));
    steps_outside -= static_cast<int>(static_cast<std::uint32_t>(city - window.first) >=
                                      static_cast<std::uint32_t>(window.size()));
    const std::array<EdgeId, 2> edges{own->edge_at(first_port(city)),
                                      own->edge_at(first_port(city) + 1)};
    const std::array<City, 2> next{catalogue_.beyond(edges[0], city),
                                   catalogue_.beyond(edges[1], city)};
    const auto preference = [&](int way, int coin) {
      return (2 * visits_[next[way]][1 - side] + 3 + coin) & -is_free(edges[way], *other, city);
    };
    const int coin = static_cast<int>(coins & 1);
    const Position first = preference(0, coin);
    const Position second = preference(1, 1 - coin);
    if ((first | second) == 0 || steps_outside < 0) break;
    const std::int32_t takes_second = (first - second) >> 31;
    const EdgeId edge = edges[0] ^ ((edges[0] ^ edges[1]) & takes_second);
    walked_[edge] = stamp_;
    visits_[city][side] = length;
    walk_[length++] = {city, edge};
    city = next[0] ^ ((next[0] ^ next[1]) & takes_second);
  }
  leave_open(length, city);
}

/// Keeps the walk, up to its last edge of A, unless it is too short to be of use.
inline void AbCycles::leave_open(Position length, City last) {
  // An open walk needs a step more than it has edges. `steps_` has a spare step for every four
  // edges, so shorter walks might not fit.
  constexpr Position fewest_edges = 5;
  for (Position at = 0; at < length; ++at) visits_[walk_[at].city][at & 1] = not_visited;
  if (length < fewest_edges) return;
  walk_[length].city = last;
  const Position steps = (length + 1) & ~1;
  walk_[steps - 1].edge = no_edge_id;
  std::copy_n(walk_.begin(), steps, steps_.begin() + starts_.back());
  starts_.push_back(starts_.back() + steps);
  gains_.push_back(0);
}

/// Moves the walk from index `from` on into a new cycle, rotated to begin with an edge of A.
inline void AbCycles::close_cycle(Position from, Position end) {
  walk_[end] = walk_[from];
  Position out = starts_.back();
  Length gain = 0;
  for (Position at = from + (from & 1); at < end; at += 2) {
    const CycleStep of_a = steps_[out++] = walk_[at];
    const CycleStep of_b = steps_[out++] = walk_[at + 1];
    visits_[of_a.city][0] = visits_[of_b.city][1] = not_visited;
    gain += catalogue_.cost(of_a.edge) - catalogue_.cost(of_b.edge);
  }
  starts_.push_back(out);
  gains_.push_back(gain);
}

bool append_walk(Child& child, const Individual& parent, AbCycle cycle, Position first,
                 int removals, EdgeId closing) {
  const Position size = count(cycle);
  const auto after = [size](Position at) { return at + 1 < size ? at + 1 : 0; };
  const int begin = count(child.joints);
  const int end = begin + removals;
  child.removed.resize(end);
  child.added.resize(end);
  child.joints.resize(end);
  child.walk_ends.push_back(end);
  int misfits = 0;
  for (int index = begin, before = end - 1; index < end; before = index++) {
    const auto [from, removed] = cycle[first];
    const CycleStep onward = cycle[after(first)];
    first = after(after(first));
    child.removed[index] = removed;
    child.added[index] = index + 1 < end ? onward.edge : closing;
    child.joints[before].b = parent.port_of(from, removed);
    child.joints[index].a = parent.port_of(onward.city, removed);
    misfits += static_cast<int>(!parent.holds(from, removed)) +
               static_cast<int>(parent.holds(onward.city, child.added[index]));
  }
  return misfits == 0;
}

}  // namespace meguri::internal
