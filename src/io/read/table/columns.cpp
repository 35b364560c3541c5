#include "io/read/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "io/cells/strings.hpp"
#include "model/problem/cost_unit.hpp"
#include "model/types.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The names of a column role in error messages, in options and in table headers.
struct RoleNames {
  Role role;
  std::string_view display_name;
  std::optional<Option> chooser;
  std::string ReadOptions::*option;
  std::string_view usual;  // Space-separated headings, in upper case with their words joined.
};

constexpr std::array<RoleNames, 8> role_names{{
    {Role::x, "x", Option::x, &ReadOptions::x, "X EASTING X座標"},
    {Role::y, "y", Option::y, &ReadOptions::y, "Y NORTHING Y座標"},
    {Role::z, "z", Option::z, &ReadOptions::z, "Z Z座標"},
    {Role::latitude, "the latitude", Option::latitude, &ReadOptions::latitude,
     "LAT LATITUDE LATITUD LATITUDINE BREITE BREITENGRAD 緯度"},
    {Role::longitude, "the longitude", Option::longitude, &ReadOptions::longitude,
     "LON LNG LONG LONGITUDE LONGITUD LONGITUDINE LäNGE LÄNGE LäNGENGRAD LÄNGENGRAD 経度"},
    {Role::visit_cost, "the visit cost", Option::visit_cost, &ReadOptions::visit_cost,
     "VISITCOST SERVICETIME"},
    {Role::id, "the id", Option::id, &ReadOptions::id, "ID CITYID NODEID STOPID POINTID #"},
    {Role::name, "the name", std::nullopt, nullptr,
     "NAME STOPNAME CITYNAME LABEL CITY STOP PLACE NODE HOLE 名前 名称"},
}};

/// Words that a coordinate's heading may add without changing its meaning, as in "x_pos".
constexpr std::string_view fillers =
    "COORD COORDS COORDINATE POS POSITION LOC CENTER CENTRE MID POINT MM UM CM M KM IN MIL FT PX";

/// Splits a heading into upper-case words at punctuation and camelCase, dropping a bracketed unit.
std::vector<std::string> words_of(std::string_view heading) {
  std::vector<std::string> words(1);
  unsigned char last = ' ';
  for (const unsigned char letter : heading.substr(0, heading.find_first_of("([", 1))) {
    const bool is_part = std::isalnum(letter) != 0 || letter >= 0x80;
    if (!is_part || (std::islower(last) != 0 && std::isupper(letter) != 0)) words.emplace_back();
    if (is_part) words.back() += static_cast<char>(letter);
    last = letter;
  }
  std::erase(words, "");
  for (std::string& word : words) word = upper_case(word);
  return words;
}

bool is_any_among(const std::vector<std::string>& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_among(word, list); });
}

/// Whether a heading is such as "service_min" or "Service time in seconds". A bare
/// "service_hours" is not, since it usually means opening hours.
bool is_timed_service(std::string_view heading) {
  std::vector<std::string> words = words_of(heading);
  if (words.empty() || !is_among(words[0], "SERVICE SERVICETIME VISIT")) return false;
  if (is_among(join(words, ""), "SERVICEHOURS SERVICEHRS VISITHOURS VISITHRS")) return false;
  std::erase_if(words, [](const std::string& word) {
    return is_among(word, "TIME DURATION COST IN") || !time_unit(word).empty();
  });
  return words.size() == 1 && seconds_in(cost_heading_unit(heading));
}

/// Scores how well a heading matches a role: 0 for no match, and higher for a closer one.
int match_score(std::string_view heading, const RoleNames& names) {
  std::vector<std::string> words = words_of(heading);
  const std::vector<std::string_view> usual = split(names.usual, ' ');
  const auto found = std::ranges::find(usual, heading == "#" ? "#" : join(words, ""));
  // For the id and the name, headings earlier in the list score higher.
  if (found != usual.end())
    return names.role >= Role::id ? static_cast<int>(usual.end() - found) + 1 : 2;
  if (names.role == Role::visit_cost) return is_timed_service(heading) ? 1 : 0;
  if (names.role > Role::longitude) return 0;
  std::erase_if(words, [](const std::string& word) { return is_among(word, fillers); });
  if (words.size() > (names.role <= Role::z ? 1 : 3)) return 0;
  const auto is_usual = [&](std::string_view word) {
    return is_among(word, names.usual) ||
           (word.size() > 1 && is_among(word.substr(0, 1), names.usual) &&
            is_among(word.substr(1), fillers));
  };
  return std::ranges::any_of(words, is_usual) ? 1 : 0;
}

/// Gives a role the column whose heading scores best. A tie is an error if an option can resolve
/// it.
void match_usual_heading(const Cells& header, const RoleNames& names, ColumnMatch& match) {
  Columns::Index& best = match.columns[names.role];
  Columns::Index rival = Columns::none;
  for (int at = 0, highest = 0; at < count(header); ++at) {
    const int score = match_score(header[at], names);
    if (score > 0 && score == highest) rival = at;
    if (score > highest) std::tie(highest, best, rival) = std::tuple(score, at, Columns::none);
  }
  if (rival == Columns::none || !names.chooser) return;
  match.error = message("columns {} and {}, {} and {}, could both be {}; choose one with {}",
                        best + 1, rival + 1, quoted_text(header[best]), quoted_text(header[rival]),
                        names.display_name, *names.chooser);
}

bool is_named(const std::string& option) { return !option.empty() && option != "none"; }

}  // namespace

std::string_view name_of(Role role) {
  return role_names[static_cast<std::size_t>(role)].display_name;
}

bool names_coordinates(const ReadOptions& options) {
  return is_named(options.x) || is_named(options.y) || is_named(options.latitude) ||
         is_named(options.longitude);
}

bool numbers_coordinates(const ReadOptions& options) {
  return (parse_integer(options.x) && parse_integer(options.y)) ||
         (parse_integer(options.latitude) && parse_integer(options.longitude));
}

Columns::Index named_column(const Cells& header, const std::string& name) {
  auto found = std::ranges::find(header, name);
  if (found == header.end()) found = std::ranges::find(header, upper_case(name), upper_case);
  if (found != header.end()) return static_cast<Columns::Index>(found - header.begin());
  const std::int64_t number = parse_integer(name).value_or(0);
  return number >= 1 && number <= count(header) ? static_cast<Columns::Index>(number - 1)
                                                : Columns::none;
}

Cells header_from_roles(const Columns& columns, int width) {
  constexpr std::array names{"x", "y", "z", "latitude", "longitude", "visit_cost", "id", "name"};
  Cells header(width);
  for (int at = 0; at < width; ++at) header[at] = fmt::format("column_{}", at + 1);
  for (int role = 0; role < count(names); ++role) {
    if (columns.has(static_cast<Role>(role)))
      header[columns[static_cast<Role>(role)]] = names[role];
  }
  if (columns.is_joined())
    header[columns[columns.coordinates()[0]]] = columns.has_places() ? "gps" : "point";
  return header;
}

const LengthUnit* heading_unit(std::string_view heading) {
  if (const std::size_t open = heading.find_first_of("([", 1); open != npos) {
    const std::string_view inside = heading.substr(open + 1);
    return length_unit(trimmed(inside.substr(0, inside.find_first_of(")]"))));
  }
  const std::vector<std::string> words = words_of(heading);
  if (words.empty()) return nullptr;
  if (words.size() > 1) return length_unit(words.back());
  return is_among(words[0].substr(0, 1), "X Y Z") ? length_unit(words[0].substr(1)) : nullptr;
}

std::string_view cost_heading_unit(std::string_view heading) {
  std::vector<std::string> words = words_of(replaced(std::string(heading), "([", ' '));
  if (words.empty() || has_part(heading, "/")) return {};
  const std::string last = std::move(words.back());
  words.pop_back();
  if ((words.empty() && last.size() == 1) || is_any_among(words, "PER SPEED KM M")) return {};
  if (!time_unit(last).empty()) return is_any_among(words, "DISTANCE DIST") ? "" : time_unit(last);
  const LengthUnit* length = length_unit(last);
  if (length == nullptr || last == "IN" || is_any_among(words, "TIME DURATION SERVICE PRICE"))
    return {};
  return length->symbol;
}

bool is_usual_visit_heading(std::string_view heading) {
  return is_among(join(words_of(heading), ""),
                  role_names[static_cast<std::size_t>(Role::visit_cost)].usual);
}

bool may_name_service(std::string_view heading) {
  const std::vector<std::string> words = words_of(heading);
  return is_any_among(words, "SERVICE VISIT DWELL DURATION") &&
         !is_any_among(words, "START END FROM TO AT LAST NEXT DATE TRAVEL");
}

bool is_numbering_heading(std::string_view heading) {
  const std::vector<std::string> words = words_of(heading);
  return !words.empty() &&
         (is_among(words.back(), "NO NR NUM NUMBER NUMMER ID") ||
          is_among(join(words, ""),
                   "NODE STOP CITY HOLE POINT VERTEX SITE CUSTOMER INDEX IDX FID OBJECTID 番号"));
}

bool is_node_heading(std::string_view heading) {
  return std::ranges::any_of(words_of(heading), [](const std::string& word) {
    return is_among(word, "NODE NODES NODEID VERTEX VERTEXID OSMID JUNCTION CROSSING KNOTEN");
  });
}

std::optional<JoinedHeading> joined_heading(std::string_view heading) {
  std::string letters = upper_case(heading);
  std::erase_if(letters, [](char c) { return c < 'A' || c > 'Z'; });
  const std::size_t latitude = std::min(letters.find("LAT"), letters.find("BREITE"));
  const std::size_t longitude = std::min(letters.find("LON"), letters.find("LNG"));
  if (latitude != npos && longitude != npos) return JoinedHeading{true, true, longitude < latitude};
  if (is_among(letters, "XY XYZ YX")) return JoinedHeading{false, true, letters == "YX"};
  const std::vector<std::string> words = words_of(heading);
  if (is_any_among(words, "GPS 緯度経度")) return JoinedHeading{.is_places = true};
  if (is_any_among(words,
                   "WKT GEOM GEOMETRY SHAPE POINT GEO GEOLOCATION COORD COORDS COORDINATE "
                   "COORDINATES KOORDINATEN COORDENADAS LOCATION POSITION POS XY 座標"))
    return JoinedHeading{};
  return std::nullopt;
}

ColumnMatch match_columns(const Cells& header, const ReadOptions& options) {
  const bool wants_points = is_named(options.x) || is_named(options.y);
  const bool wants_places = is_named(options.latitude) || is_named(options.longitude);
  ColumnMatch match;
  Columns& columns = match.columns;
  for (const RoleNames& names : role_names) {
    const std::string option = names.option != nullptr ? options.*names.option : "";
    const bool is_unwanted =
        names.role <= Role::z ? wants_places : names.role <= Role::longitude && wants_points;
    if (is_named(option)) {
      columns[names.role] = named_column(header, option);
      if (!columns.has(names.role))
        match.error = message("{}: there is no column {}", *names.chooser, quoted_text(option));
    } else if (option.empty() && !is_unwanted) {
      match_usual_heading(header, names, match);
    }
  }
  if (columns.has_points() && columns.has_places()) {
    match.error = message(
        "there are both x and y, and latitude and longitude; choose with {} and {}, or with {} and "
        "{}",
        Option::x, Option::y, Option::latitude, Option::longitude);
  }
  const auto [first, second] = columns.has_places() ? std::pair(Role::latitude, Role::longitude)
                                                    : std::pair(Role::x, Role::y);
  if (columns.has(first) && columns[first] == columns[second]) {
    if (wants_points || wants_places) match.error = "one column cannot be both coordinates";
    if (!wants_points && !wants_places) return {};
  }
  for (const Role role : {Role::x, Role::y, Role::z, Role::latitude, Role::longitude}) {
    if ((role <= Role::z) == (first == Role::latitude)) columns[role] = Columns::none;
  }
  return match;
}

}  // namespace meguri::internal
