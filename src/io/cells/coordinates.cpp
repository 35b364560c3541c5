#include "io/cells/cells.hpp"

#include <algorithm>
#include <vector>

#include "io/cells/strings.hpp"

namespace meguri::internal {
namespace {

struct Hemisphere {
  Compass compass;
  double sign;
};

/// "O" is left out: it is east in German and Dutch, but west in French and Spanish.
std::optional<Hemisphere> take_hemisphere(Scanner& cell) {
  if (cell.take({"NORTH", "NORD", "N", "北緯"})) return Hemisphere{Compass::north_south, 1};
  if (cell.take({"SOUTH", "S", "南緯"})) return Hemisphere{Compass::north_south, -1};
  if (cell.take({"EAST", "OST", "E", "東経"})) return Hemisphere{Compass::east_west, 1};
  if (cell.take({"WEST", "W", "西経"})) return Hemisphere{Compass::east_west, -1};
  return std::nullopt;
}

/// The unsigned part of an angle, and how it was written.
struct Magnitude {
  double degrees = 0;
  int parts = 0;  // 1 for degrees alone, 2 with minutes, 3 with seconds.
  bool has_fraction = false;
  bool has_degree_sign = false;
  bool has_colon = false;
};

/// Consumes the sign after degrees, minutes or seconds, if there is one.
void take_part_sign(Scanner& cell, Magnitude& magnitude, bool& has_letters) {
  if (magnitude.parts == 1) {
    magnitude.has_degree_sign = cell.take({"°", "º", "˚", "*", "DEGREES", "DEG", "D", "度"});
  } else if (magnitude.parts == 2) {
    has_letters = cell.take({"MIN", "M"});
    cell.take({"'", "′", "’", "‘", "´", "`", "分"});
  } else {
    // An S means seconds only after an M for minutes, and otherwise south.
    if (has_letters) cell.take({"SEC", "S"});
    cell.take({"\"", "″", "”", "“", "''", "′′", "’’", "´´", "秒"});
  }
}

std::optional<Magnitude> take_magnitude(Scanner& cell) {
  Magnitude magnitude;
  bool has_letters = false;
  for (double per_degree = 1; magnitude.parts < 3 && !magnitude.has_fraction; per_degree *= 60) {
    if (magnitude.parts > 0 && cell.rest().size() > 1 && is_digit(cell.rest()[1])) {
      magnitude.has_colon = cell.take({":"});
      cell.take({"-"});
    }
    const std::string digits = replaced(std::string(cell.take_number()), ",", '.');
    if (digits.empty()) break;
    const std::optional<double> number = parse_real(digits);
    if (!number || !is_digit(digits.back()) || (magnitude.parts > 0 && *number > 60))
      return std::nullopt;
    magnitude.degrees += *number / per_degree;
    magnitude.has_fraction = digits.find('.') != npos;
    ++magnitude.parts;
    take_part_sign(cell, magnitude, has_letters);
  }
  return magnitude.parts == 0 ? std::nullopt : std::optional(magnitude);
}

constexpr std::size_t longest_point = 200;

std::string_view without_brackets(std::string_view text) {
  while (text.size() >= 2 && is_one_of(text.front(), "([{<") && is_one_of(text.back(), ")]}>"))
    text = trimmed(text.substr(1, text.size() - 2));
  return text;
}

std::optional<JoinedPoint> split_wkt(std::string_view cell) {
  const std::string upper = upper_case(cell);
  Scanner words(upper);
  JoinedPoint point{.is_wkt = true};
  if (words.take({"SRID="})) {
    point.is_wgs84 = words.take_number() == "4326";
    words.take({";"});
  }
  if (!words.take({"POINT", "MULTIPOINT"})) return std::nullopt;
  const bool has_measure_alone = !words.take({"ZM", "Z"}) && words.take({"M"});
  if (!words.rest().starts_with('(')) return std::nullopt;
  const std::vector<std::string_view> parts =
      parts_of(without_brackets(cell.substr(cell.size() - words.rest().size())), " ");
  if (parts.size() < 2 || parts.size() > 4 ||
      !std::ranges::all_of(parts,
                           [](std::string_view part) { return parse_real(part).has_value(); }))
    return std::nullopt;
  std::copy_n(parts.begin(), has_measure_alone || parts.size() == 2 ? 2 : 3, point.parts.begin());
  return point;
}

/// Splits two coordinates that have blanks in them, as in `54° 19' N 10° 7' E` or `5 mm 7 mm`.
std::optional<JoinedPoint> split_spaced(std::string_view cell) {
  for (std::size_t at = cell.find(' '); at != npos; at = cell.find(' ', at + 1)) {
    const std::string_view first = trimmed(cell.substr(0, at));
    const std::string_view second = trimmed(cell.substr(at));
    const std::optional<Angle> one = parse_angle(first);
    const std::optional<Angle> other = parse_angle(second);
    const bool are_angles = one && other && one->compass != Compass::unknown &&
                            other->compass != Compass::unknown && one->compass != other->compass &&
                            one->is_evident && other->is_evident;
    const bool are_lengths =
        has_length_unit(first) && !one && is_coordinate(first) && is_coordinate(second);
    if (are_angles || are_lengths) return JoinedPoint{{first, second}};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Angle> parse_angle(std::string_view text) {
  const std::string upper = upper_case(text);
  Scanner cell(upper);
  std::optional<Hemisphere> hemisphere = take_hemisphere(cell);

  // Such as "N1 20", a name and a number.
  const bool may_be_name = hemisphere && cell.rest().size() + 1 == upper.size();
  const bool is_negative = cell.take({"-", "−"});
  if (!is_negative) cell.take({"+"});
  const std::optional<Magnitude> magnitude = take_magnitude(cell);
  if (!hemisphere) hemisphere = take_hemisphere(cell);
  if (!magnitude || !cell.at_end()) return std::nullopt;
  const auto [degrees, parts, has_fraction, has_degree_sign, has_colon] = *magnitude;
  if (!hemisphere) {
    if (parts == 2 && !has_degree_sign && !has_colon) return std::nullopt;  // Just two numbers.
    return Angle{is_negative ? -degrees : degrees, Compass::unknown, has_degree_sign && parts > 1};
  }
  if (is_negative && hemisphere->sign > 0) return std::nullopt;
  return Angle{hemisphere->sign * degrees, hemisphere->compass,
               has_degree_sign || (parts > 1 ? !may_be_name : has_fraction)};
}

bool is_coordinate(std::string_view cell) {
  if (std::ranges::none_of(cell, is_digit)) return false;
  return parse_length(cell, '.') || parse_length(cell, ',') ||
         parse_angle(cell).value_or(Angle{}).is_evident;
}

bool is_missing_value(std::string_view cell) {
  // A spreadsheet's errors are words of many languages, but nearly all have this shape.
  if (cell.size() > 3 && cell[0] == '#' && (cell.ends_with('!') || cell.ends_with('?')) &&
      cell.find(' ') == npos && upper_case(cell) == cell)
    return true;
  return is_among(upper_case(cell),
                  "NA N/A N.A. <NA> NAN -NAN NULL NONE NIL MISSING UNDEFINED INF -INF +INF "
                  "INFINITY -INFINITY \\N ? - -- . #N/A #NV #N/D #N/B #NUM #ERROR");
}

std::optional<JoinedPoint> split_point(std::string_view cell) {
  if (cell.size() > longest_point || std::ranges::none_of(cell, is_digit)) return std::nullopt;
  if (const std::optional<JoinedPoint> point = split_wkt(cell)) return point;
  const bool is_geo_uri = take_prefix(cell, {"geo:"});
  if (cell.starts_with("c(")) cell.remove_prefix(1);  // A vector of R.
  cell = without_brackets(cell);
  for (const std::string_view separator : {";", ", ", "/", "|", " ", ","}) {
    const std::vector<std::string_view> parts = parts_of(cell, separator);
    if (parts.size() < 2 || parts.size() > 3 || !std::ranges::all_of(parts, is_coordinate))
      continue;
    if (separator == "/" && cell.find_first_not_of("0123456789/") == npos) continue;  // A date.
    JoinedPoint point{.is_wgs84 = is_geo_uri};
    std::ranges::copy(parts, point.parts.begin());
    return point;
  }
  return split_spaced(cell);
}

}  // namespace meguri::internal
