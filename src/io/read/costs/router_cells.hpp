#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/markup/markup.hpp"
#include "io/text/text.hpp"
#include "model/costs/costs.hpp"

namespace meguri::internal {

/// Collects the matrices of a reply that has an object, a cell, for each pair of places.
/// Valhalla's verbose reply and both of Google's are of this kind.
class RouterCells {
 public:
  enum class Router : std::uint8_t { none, valhalla, google_distance_matrix, google_routes };

  /// The matrices that cells may give.
  static constexpr auto keys = std::to_array<std::string_view>(
      {"durations", "distances", "duration_in_traffic", "staticDuration"});

  /// The text must outlive this object.
  explicit RouterCells(const Text& text) : text_(text) {}

  /// Takes each element of the document at its end. Returns whether it was a cell or a row of
  /// cells. Throws InputError if a cell has a faulty index or cost.
  bool take(std::span<const Element> ancestors, const Element& element);

  Router router() const { return router_; }
  /// Whether any cell has a cost for the matrix `keys[key]`.
  bool has(int key) const { return !costs_[key].empty(); }
  /// Throws InputError unless there is just one cell for each pair of places.
  CostMatrix matrix(int key) const;
  /// Quotes the router on the cells that it could not compute, or computed in another way.
  LineNotes notes() const;

 private:
  struct Cell {
    City from = 0;
    City to = 0;
    bool has_road = true;
  };

  /// How many cells the router remarks on, and what it says of the first.
  struct Remarks {
    std::int64_t cells = 0;
    std::string first;

    void add(const Cell& cell, std::string_view remark);
  };

  void add(Router router, const Element& element);
  City index_in(const Element* index, City otherwise) const;
  double cost_in(const Element& value) const;
  City checked_size() const;

  const Text& text_;
  Router router_ = Router::none;
  City row_ = 0;  // Where the next cell belongs, unless it has indices.
  City column_ = 0;
  std::vector<Cell> cells_;
  /// For each key and cell, up to the last cell that has such a cost. NaN where a cell has none.
  std::array<std::vector<double>, keys.size()> costs_;
  Remarks failures_;
  Remarks fallbacks_;
};

}  // namespace meguri::internal
