#include "io/cells/cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "io/cells/strings.hpp"
#include "model/limits.hpp"

namespace meguri::internal {
namespace {

std::size_t digits_at_start(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
}

constexpr std::array<LengthUnit, 13> length_units{{
    {"mm", 1e6, "MM MILLIMETER MILLIMETERS MILLIMETRE MILLIMETRES"},
    {"m", 1e9, "M METER METERS METRE METRES"},
    {"km", 1e12, "KM KILOMETER KILOMETERS KILOMETRE KILOMETRES"},
    {"cm", 1e7, "CM CENTIMETER CENTIMETERS CENTIMETRE CENTIMETRES"},
    {"mil", 25'400, "MIL MILS THOU"},
    {"in", 25.4e6, "IN INCH INCHES \" ″ ”"},
    {"µm", 1e3, "UM \u00b5M \u03bcM MICRON MICRONS"},
    {"nm", 1, "NM"},
    {"ft", 304.8e6, "FT FOOT FEET"},
    {"yd", 914.4e6, "YD YARD YARDS"},
    {"mi", 1609.344e9, "MI MILE MILES"},
    {"pt", 25.4e6 / 72, "PT"},
    {"px", 0, "PX PIXEL PIXELS"},
}};

constexpr double seconds_per_minute = 60;
constexpr double seconds_per_hour = 60 * seconds_per_minute;

/// Consumes a unit of time, and returns its seconds.
std::optional<double> take_time_unit(Scanner& cell) {
  if (cell.take({"STUNDEN", "STD", "HOURS", "HOUR", "HRS", "HR", "H", "時間"}))
    return seconds_per_hour;
  if (cell.take({"MINUTES", "MINUTEN", "MINUTE", "MINS", "MIN", "M", "分"}))
    return seconds_per_minute;
  if (cell.take({"SECONDS", "SECOND", "SECS", "SEC", "SEKUNDEN", "SEK", "S", "秒"})) return 1;
  if (cell.take({"DAYS", "DAY", "D"})) return 24 * seconds_per_hour;
  return std::nullopt;
}

/// Parses what follows "H:" in H:MM or H:MM:SS, into seconds.
std::optional<double> seconds_after_hours(Scanner& cell, char mark) {
  const std::optional<double> minutes = parse_decimal(cell.take_number(), mark);
  const std::optional<double> seconds =
      cell.take({":"}) ? parse_decimal(cell.take_number(), mark) : 0.0;
  cell.take({"H"});
  if (!minutes || !seconds || *minutes >= 60 || *seconds >= 60 || !cell.at_end())
    return std::nullopt;
  return *minutes * seconds_per_minute + *seconds;
}

}  // namespace

std::optional<double> parse_decimal(std::string_view cell, char mark) {
  if (const std::optional<double> plain = mark == '.' ? parse_real(cell) : std::nullopt)
    return plain;
  const std::string_view other = mark == '.' ? "," : ".";
  constexpr std::string_view degree = "°";
  cell = trimmed(cell);
  if (cell.ends_with(degree)) cell.remove_suffix(degree.size());
  std::string number = take_prefix(cell, {"-", "−"}) ? "-" : "";
  if (number.empty()) take_prefix(cell, {"+"});
  std::size_t digits = digits_at_start(cell);
  const bool may_group = digits >= 1 && digits <= 3 && cell[0] != '0';
  while (true) {
    number += cell.substr(0, digits);
    cell.remove_prefix(digits);
    if (!may_group || !take_prefix(cell, {other, "'", "\u00a0", "\u202f", "\u2009", " ", "’"}))
      break;
    digits = digits_at_start(cell);
    if (digits != 3) return std::nullopt;
  }
  if (cell.find(other) != npos) return std::nullopt;
  number += cell;
  std::ranges::replace(number, mark, '.');
  return parse_real(number);
}

const LengthUnit* length_unit(std::string_view spelling) {
  const std::string word = upper_case(spelling);
  const auto* found = std::ranges::find_if(
      length_units, [&](const LengthUnit& unit) { return is_among(word, unit.spellings); });
  return found == length_units.end() ? nullptr : found;
}

NumberAndSuffix split_suffix(std::string_view cell) {
  std::size_t end = cell.size();
  while (end > 0 && !is_digit(cell[end - 1])) --end;
  if (end == cell.size()) return {cell, {}};
  return {cell.substr(0, end), Scanner(cell.substr(end)).rest()};
}

std::optional<Quantity> parse_length(std::string_view cell, char mark) {
  if (const std::optional<double> bare = parse_decimal(cell, mark)) return Quantity{*bare};
  const auto [number, suffix] = split_suffix(cell);
  const std::optional<double> value = parse_decimal(number, mark);
  const LengthUnit* unit = value ? length_unit(suffix) : nullptr;
  return unit == nullptr ? std::nullopt : std::optional(Quantity{*value, unit});
}

std::optional<double> parse_seconds(std::string_view text, char mark) {
  const std::string upper = upper_case(text);
  Scanner cell(upper);
  cell.take({"PT", "P"});
  double total = 0;
  std::optional<double> last_unit;
  while (const std::optional<double> number = parse_decimal(cell.take_number(), mark)) {
    if (cell.take({":"})) {
      const std::optional<double> rest = seconds_after_hours(cell, mark);
      return rest ? std::optional(total + *number * seconds_per_hour + *rest) : std::nullopt;
    }
    if (cell.at_end() && last_unit == seconds_per_hour)  // As in "1h30".
      return total + *number * seconds_per_minute;
    const std::optional<double> unit = take_time_unit(cell);
    if (!unit || (last_unit && *unit >= *last_unit)) break;
    total += *number * *unit;
    last_unit = unit;
    cell.take({".", ",", "T"});
    if (cell.at_end()) return total;
  }
  return std::nullopt;
}

std::string_view time_unit(std::string_view spelling) {
  const std::string word = upper_case(spelling);
  Scanner cell(word);
  const std::optional<double> seconds = take_time_unit(cell);
  cell.take({"."});
  if (!cell.at_end() || word == "M") return {};
  return seconds == 1                    ? "s"
         : seconds == seconds_per_minute ? "min"
         : seconds == seconds_per_hour   ? "h"
                                         : "";
}

const char* scan_long_cost(const char* begin, const char* end, char mark, double& cost) {
  if (*end == 'e' || *end == 'E') {
    end += end[1] == '-' || end[1] == '+' ? 2 : 1;
    while (is_digit(*end)) ++end;
  }
  std::array<char, 64> copy{};
  const char* first = begin;
  if (mark != '.') {
    if (end - begin > std::ssize(copy)) return nullptr;
    std::replace_copy(begin, end, copy.data(), mark, '.');
    first = copy.data();
  }
  const auto [stop, error] = std::from_chars(first, first + (end - begin), cost);
  return error == std::errc() && stop - first == end - begin && std::abs(cost) <= max_real_number
             ? end
             : nullptr;
}

bool is_no_edge(std::string_view cell) {
  constexpr std::size_t longest_word = 24;
  if (cell.empty() || cell == "inf" || cell == "null") return true;
  return cell.size() <= longest_word &&
         is_among(
             upper_case(cell),
             "INF +INF INFINITY +INFINITY ∞ NULL NONE NIL NAN -NAN NA N/A #N/A <NA> \\N MISSING "
             "NOTHING - -- – — X NP.INF NP.NAN NUMPY.INF MATH.INF FLOAT('INF') FLOAT(\"INF\")");
}

std::optional<double> parse_cost(std::string_view cell, char mark) {
  if ((cell.empty() || !is_digit(cell[0])) && is_no_edge(cell)) return infinity;
  const std::optional<double> cost = parse_decimal(cell, mark);
  if (cost && *cost < -max_real_number) return std::nullopt;
  return cost && *cost > max_real_number ? infinity : cost;
}

std::string no_cost_message(std::string_view cell) {
  if (cell == "..." || cell == "…" || cell == "⋮")
    return "the program left out costs when it printed them; save the whole matrix to a file";
  return fmt::format("a cost must be a number, or inf where there is no edge, not {}",
                     quoted_text(cell));
}

}  // namespace meguri::internal
