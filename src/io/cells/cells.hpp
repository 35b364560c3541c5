#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/text.hpp"

namespace meguri::internal {

/// Parses a number whose decimal mark is `mark`, either '.' or ','. Thousands may be separated by
/// the other mark, an apostrophe or a space, and a degree sign may follow.
std::optional<double> parse_decimal(std::string_view cell, char mark);

/// Parses a number that a spreadsheet may have saved with a decimal comma.
inline std::optional<double> parse_resaved(std::string_view cell) {
  const std::optional<double> plain = parse_real(cell);
  return plain ? plain : parse_decimal(cell, ',');
}

inline bool is_number(std::string_view cell) {
  return parse_decimal(cell, '.') || parse_decimal(cell, ',');
}

/// A unit of length. Each exists once, so units are compared by address.
struct LengthUnit {
  std::string_view symbol;
  double nanometres;           // 0 for pixels, which have no size.
  std::string_view spellings;  // Space-separated, in upper case.
};

/// The unit with this spelling, in any case, or null.
const LengthUnit* length_unit(std::string_view spelling);

/// A cell such as "62.5 mm", split after its last digit.
struct NumberAndSuffix {
  std::string_view number;
  std::string_view suffix;
};
NumberAndSuffix split_suffix(std::string_view cell);

inline bool has_length_unit(std::string_view cell) {
  return length_unit(split_suffix(cell).suffix) != nullptr;
}

struct Quantity {
  double value = 0;
  const LengthUnit* unit = nullptr;  // Null for a bare number.
};

/// Parses a number with the decimal mark `mark`, and the unit of length that may follow it.
std::optional<Quantity> parse_length(std::string_view cell, char mark);

/// Parses a time span into seconds: "0:10" (hours and minutes), "0:10:30", "10 min", "1h30",
/// "0 days 00:10:00" or "PT10M". A bare number is no time span.
std::optional<double> parse_seconds(std::string_view text, char mark);

/// The symbol "s", "min" or "h" for a word such as "Minutes", or nothing. "m" stands for metres.
std::string_view time_unit(std::string_view spelling);

/// Which coordinate an angle's hemisphere shows it to be.
enum class Compass : std::uint8_t { unknown, north_south, east_west };

struct Angle {
  double degrees = 0;  // South and west are negative.
  Compass compass = Compass::unknown;
  /// Whether the text can be nothing but an angle, unlike "54.3", "0:10" or the name "N1".
  bool is_evident = false;
};

/// Parses degrees, perhaps with minutes and seconds, and with a sign or a hemisphere: 54°19′12″N,
/// N 54 19.2, -54:19:12, 54d19m12s or 54.32 S. Either decimal mark may be used.
std::optional<Angle> parse_angle(std::string_view text);

inline bool could_be_place(double latitude, double longitude) {
  return std::abs(latitude) <= 90 && std::abs(longitude) <= 360;
}

/// Whether a cell could be one coordinate: a number, a length with its unit, or an evident angle.
bool is_coordinate(std::string_view cell);

/// Whether a cell is what programs write for a missing number, such as NA, NaN, null or #N/A.
bool is_missing_value(std::string_view cell);

/// The coordinates of a cell that holds a whole point, in the order written.
struct JoinedPoint {
  std::array<std::string_view, 3> parts{};  // The third may be empty.
  bool is_wkt = false;                      // If so, x or the longitude comes first.
  bool is_wgs84 = false;                    // Whether the cell names that system of degrees.
};

/// Splits a WKT point such as "POINT (1 2)", or two or three coordinates such as "54.3, 10.1" or
/// "(1; 2; 3)". The parts refer to `cell`.
std::optional<JoinedPoint> split_point(std::string_view cell);

/// The slower half of `scan_cost`, for exponents and many digits.
const char* scan_long_cost(const char* begin, const char* end, char mark, double& cost);

/// Parses the plain number at `begin`, such as -12.5 or 1e-3, whose decimal mark is `mark`. Returns
/// where it ends, or null if there is none within the limit on costs. The text must end in a
/// character that no number has, as a std::string's does. A matrix has many millions of cells, so
/// this allocates nothing.
inline const char* scan_cost(const char* begin, char mark, double& cost) {
  static constexpr std::array<double, 16> powers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const char* first = begin + (*begin == '-' ? 1 : 0);
  const char* at = first;
  std::uint64_t digits = 0;
  const auto take_digits = [&] {
    for (; static_cast<unsigned char>(*at - '0') < 10; ++at)
      digits = 10 * digits + static_cast<unsigned char>(*at - '0');
  };
  take_digits();
  if (at == first) return nullptr;
  std::ptrdiff_t decimals = 0;
  if (*at == mark) {
    const char* fraction = ++at;
    take_digits();
    decimals = at - fraction;
  }
  if (at - first >= std::ssize(powers) || *at == 'e' || *at == 'E')
    return scan_long_cost(begin, at, mark, cost);
  // Both numbers are exact, so their quotient is rounded correctly.
  const auto whole = static_cast<double>(static_cast<std::int64_t>(digits));
  const double size = decimals == 0 ? whole : whole / powers[decimals];
  cost = first == begin ? size : -size;
  return at;
}

/// Whether a cell says that there is no edge, as inf, null, NA, a dash or an empty cell do.
bool is_no_edge(std::string_view cell);

/// A cell's cost, or infinity for no edge. A number past `max_real_number`, such as the largest
/// that a program has, also means no edge. Returns nothing for other text.
std::optional<double> parse_cost(std::string_view cell, char mark = '.');

/// Says for an error message that a cell is no cost.
std::string no_cost_message(std::string_view cell);

}  // namespace meguri::internal
