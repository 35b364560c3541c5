#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "io/row_reader.hpp"

namespace meguri::internal {

/// A number whose decimal mark is `mark`, '.' or ','. The other, an apostrophe or a no-break space
/// may group its thousands, and a degree sign may follow.
std::optional<double> parse_decimal(std::string_view cell, char mark);

inline bool is_number(std::string_view cell) {
  return parse_decimal(cell, '.') || parse_decimal(cell, ',');
}

/// Learns a table's decimal mark from its numbers. "1,5" settles it; "1,234" does not.
class DecimalEvidence {
 public:
  void see(std::string_view cell, LineNumber line);

  /// Throws InputError if the numbers disagree or leave it open. Numbers that have only commas
  /// leave it open unless `expects_comma`.
  char verdict(const Text& text, bool expects_comma) const;

 private:
  struct Witness {
    std::string cell;
    LineNumber line = 0;
  };

  // The first of each kind, for the point and for the comma.
  std::array<Witness, 2> sure_;
  std::array<Witness, 2> open_;
  bool has_groups_ = false;
};

}  // namespace meguri::internal
