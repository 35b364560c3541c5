#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/problem/table.hpp"

namespace meguri::internal {

/// The positions from `begin` up to `end` in a line, counted in letters from 0.
struct Span {
  int begin = 0;
  int end = 0;

  bool overlaps(Span other) const { return begin < other.end && other.begin < end; }
};

struct PlacedWord {
  std::string_view text;
  Span span;
};

/// The words of the first line of `text`, with their positions. Tab stops are 8 letters apart.
std::vector<PlacedWord> placed_words(std::string_view text);

/// Makes a cell of the words in each of the columns, which must be in order and not empty. A word
/// outside them joins the nearest. Returns nothing if a word reaches into two columns.
std::optional<Cells> cells_in_columns(const std::vector<PlacedWord>& words,
                                      const std::vector<Span>& columns);

}  // namespace meguri::internal
