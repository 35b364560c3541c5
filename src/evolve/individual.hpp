#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "core/tour.hpp"
#include "core/types.hpp"

namespace meguri::internal {

/// The edges in which a child differs from its parent, and the cost that this saves.
struct EdgeExchange {
  std::vector<Edge> removed;
  std::vector<Edge> added;
  Length gain = 0;

  void clear() {
    removed.clear();
    added.clear();
    gain = 0;
  }
};

/// A tour of a population, held both as an array and as links.
class Individual {
 public:
  Individual(Tour tour, Length cost);

  City size() const { return count(order_); }
  const Tour& tour() const { return order_; }
  Length cost() const { return cost_; }
  Position position(City city) const { return positions_[city]; }
  /// The smaller city first, so that equal links compare equal.
  const Links& links(City city) const { return links_[city]; }

  /// The position that one of the tour's edges joins to the next.
  Position slot(Edge edge) const {
    const auto [first, second] = std::minmax(positions_[edge.a], positions_[edge.b]);
    return second - first == 1 ? first : second;
  }

  /// Changes the links alone, for a trial. `unlink` must take it back before the next `apply`.
  void relink(const EdgeExchange& exchange) { swap_links(exchange.removed, exchange.added); }
  void unlink(const EdgeExchange& exchange) { swap_links(exchange.added, exchange.removed); }
  /// The same for a 2-opt exchange that adds (first.a, second.a) and (first.b, second.b).
  void relink(Edge first, Edge second);

  /// Becomes the child, which must be one cycle.
  void apply(const EdgeExchange& exchange);

 private:
  void set_link(City city, City from, City to);
  void swap_links(const std::vector<Edge>& removed, const std::vector<Edge>& added);
  void reorder(const std::vector<Position>& cuts);

  Tour order_;
  std::vector<Position> positions_;
  std::vector<Links> links_;
  Length cost_;
};

/// A and B.
using Parents = std::array<Individual*, 2>;

}  // namespace meguri::internal
