#include "improve/sweep.hpp"

#include <bit>
#include <cstdint>
#include <limits>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace meguri::internal {
namespace {

using Subset = std::uint32_t;  // A set of inner cities, one bit for each.

/// Held and Karp's dynamic program: for every subset of the inner cities, finds the shortest path
/// between two given ends through exactly that subset.
class SubsetPaths {
 public:
  void solve(const Sweep& sweep, Edge ends, const std::vector<City>& inner) {
    size_ = count(inner) + 1;
    cities_ = inner;
    cities_.push_back(ends.b);
    lengths_.resize(size_ * size_);
    steps_.resize(size_ << (size_ - 1));
    for (int to = 0; to < size_; ++to) {
      for (int via = 0; via < to; ++via) {
        lengths_[to * size_ + via] = lengths_[via * size_ + to] =
            sweep.distance(cities_[via], cities_[to]);
      }
      steps_[to] = {sweep.distance(ends.a, cities_[to]), 0};
    }
    for (Subset through = 1; through < (Subset{1} << size_) / 2; ++through) {
      for (int to = 0; to < size_; ++to) {
        if ((through >> to & 1) == 0) steps_[through * size_ + to] = best_step(through, to);
      }
    }
  }

  Length length(Subset through) const { return step(through, size_ - 1).length; }

  /// The subset's cities, from the last on the path to the first.
  std::vector<City> backwards(Subset through) const {
    std::vector<City> path;
    for (int to = size_ - 1; through != 0; through ^= Subset{1} << to) {
      to = step(through, to).via;
      path.push_back(cities_[to]);
    }
    return path;
  }

 private:
  /// The length of the shortest path from the first end through a subset to a city, and the city's
  /// predecessor on that path.
  struct Step {
    Length length = std::numeric_limits<Length>::max();
    int via = 0;
  };

  const Step& step(Subset through, int to) const { return steps_[through * size_ + to]; }

  Step best_step(Subset through, int to) const {
    Step best;
    for (Subset left = through; left != 0; left &= left - 1) {
      const int via = std::countr_zero(left);
      const Length length =
          step(through ^ Subset{1} << via, via).length + lengths_[to * size_ + via];
      if (length < best.length) best = {length, via};
    }
    return best;
  }

  int size_ = 0;
  std::vector<City> cities_;
  std::vector<Length> lengths_;
  std::vector<Step> steps_;
};

class TwoPath {
 public:
  TwoPath(Sweep& sweep, int edges) : sweep_(sweep), tour_(sweep.tour), edges_(edges) {}

  bool improve(City a) {
    inner_.clear();
    const std::optional<Path> first = follow(a);
    if (!first) return false;
    for (const City c : sweep_.neighbours(a)) {
      if (tour_.steps(a, c) <= edges_ || tour_.steps(c, a) <= edges_) continue;
      inner_.resize(edges_ - 1);
      const std::optional<Path> second = follow(c);
      if (!second) continue;
      const City b = first->end;
      const City d = second->end;
      if (sweep_.distance(a, b) + sweep_.distance(c, d) >
              sweep_.distance(a, c) + sweep_.distance(b, d) &&
          rejoin({a, c}, {b, d}, first->length + second->length)) {
        return true;
      }
    }
    return false;
  }

 private:
  struct Path {
    City end;
    Length length;
  };

  /// Follows the tour for `edges_` edges from `start`, and appends the inner cities to `inner_`.
  /// Returns nothing if one of the edges is fixed.
  std::optional<Path> follow(City start) {
    Path path{start, 0};
    for (int edge = 0; edge < edges_; ++edge) {
      if (edge > 0) inner_.push_back(path.end);
      const City next = tour_.next(path.end);
      if (sweep_.is_fixed(path.end, next)) return std::nullopt;
      path = {next, path.length + sweep_.distance(path.end, next)};
    }
    return path;
  }

  /// Applies the best redistribution of `inner_` if its total length is below `shortest`. Returns
  /// whether it did.
  bool rejoin(Edge ac, Edge bd, Length shortest) {
    if (edges_ > 4 && sweep_.poll_deadline()) return false;
    first_.solve(sweep_, ac, inner_);
    second_.solve(sweep_, bd, inner_);
    const Subset all = (Subset{1} << inner_.size()) - 1;
    std::optional<Subset> best;
    for (Subset subset = 0; subset <= all; ++subset) {
      const Length length = first_.length(subset) + second_.length(all ^ subset);
      if (length < shortest) std::tie(shortest, best) = std::pair(length, subset);
    }
    if (!best) return false;
    tour_.flip(tour_.next(ac.a), ac.b);
    for (const City city : first_.backwards(*best)) tour_.move_reversed(city, city, ac.a);
    for (const City city : second_.backwards(all ^ *best)) tour_.move_reversed(city, city, bd.a);
    return true;
  }

  Sweep& sweep_;
  DirectedTour& tour_;
  int edges_;
  std::vector<City> inner_;
  SubsetPaths first_;
  SubsetPaths second_;
};

}  // namespace

void two_path_opt(Sweep& sweep, int path_cities, std::span<const City> order) {
  TwoPath search(sweep, path_cities - 1);
  sweep.run(order, [&](City city) { return search.improve(city); });
}

}  // namespace meguri::internal
