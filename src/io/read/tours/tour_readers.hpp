#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/common/city_rows.hpp"
#include "io/read/maps/map_file.hpp"
#include "io/read/tours/route_builder.hpp"
#include "io/text/text.hpp"
#include "model/problem/city_ids.hpp"

namespace meguri::internal {

struct ListedNumber {
  CityId number = 0;
  LineNumber line = 0;
};

using NumberList = std::vector<ListedNumber>;

/// Routes as a file lists them, before it is known what the numbers stand for.
struct NumberedTour {
  /// What the format numbers its cities by.
  enum class Custom : std::uint8_t {
    none,
    ids,       // As in TSPLIB.
    rows,      // From 1, if all numbers fit.
    positions  // From 0, as in Concorde's files, if there is a 0 at all.
  };

  std::vector<NumberList> routes{};
  Custom custom = Custom::none;
  /// Whether the file itself shows that numbers past the last city are copies of the depot.
  bool has_depot_copies = false;
  /// Whether the file says that its numbers come from a column of names.
  bool names_its_ids = false;
};

/// Cuts a list at each -1, as TSPLIB does, unless that is a city's id which has not come yet.
std::vector<NumberList> cut_at_minus_ones(const NumberList& numbers, const Problem& problem);

/// Adds the routes to the builder. The numbers are the problem's ids unless they cannot be, and are
/// plainly positions from 0 or 1. A single list may hold several salesmen's routes as LKH writes
/// them, with the numbers after the last city for copies of the depot.
void add_numbered_tour(NumberedTour tour, RouteBuilder& builder);

struct ListedEdge {
  CityId from = 0;
  CityId to = 0;
  LineNumber line = 0;
};

/// Whether there are several edges, and each begins where the one before it ends.
bool is_chain(const std::vector<ListedEdge>& edges);

/// Adds the tour that the edges form. Unless they are a chain, they may come in any order and
/// direction, and must form one cycle or one path; otherwise this throws InvalidTour.
void add_edge_tour(const std::vector<ListedEdge>& edges, NumberedTour::Custom custom,
                   RouteBuilder& builder);

/// Adds the tour that a GeoJSON, GPX or KML file holds: its routes, else its points by their
/// property `order`, else its lines or tracks, else its points as they come.
void add_map_tour(MapFile map, RouteBuilder& builder);

/// Parses a JSON tour as meguri writes it, or an array of numbers, names, edges or routes, which
/// may be a member of an object under a key such as "tour". Throws InputError for bad syntax.
void read_json_tour(RouteBuilder& builder);

/// Parses a tour written as CSV, even after a spreadsheet has sorted or saved it. Returns false if
/// the text has no order column. Throws InputError for a malformed table.
bool read_csv_tour(RouteBuilder& builder);

/// Whether the content has a section of TSPLIB, be it of a tour or of an instance.
bool has_tsplib_section(std::string_view content);

/// Parses a TSPLIB tour, in which each -1 ends a route. Throws InputError for bad syntax.
void read_tsplib_tour(RouteBuilder& builder);

/// Parses a table that a script wrote: the instance's rows in visiting order, or a column of cities
/// under a heading such as "node". Columns such as "step" and "vehicle" give the order and the
/// routes. Returns false, having added nothing, if the text is no such table.
bool read_table_tour(RouteBuilder& builder);

/// Parses a list of the names or textual ids of a table's cities, one on each line or parted by
/// arrows. Returns false, having added nothing, if the text is no such list.
bool read_name_tour(RouteBuilder& builder);

/// Parses a tour that is a plain list of numbers, in one of the shapes that other programs print:
/// cities, perhaps after their count; a route on each line; edges; or cities beside an index.
/// Throws InputError for bad syntax.
void read_list_tour(RouteBuilder& builder);

/// What a key gains by a stop's visit cost. That may have changed since the tour was written, so it
/// only chooses among cities that are otherwise alike.
std::string visit_key(std::string_view cell);

/// Finds the cities that a file describes by ids, names or places instead of by numbers, and adds
/// them to a builder. Cities that are described alike are interchangeable, if their visit costs are
/// equal or have changed.
class StopMatcher {
 public:
  /// The builder must outlive the matcher.
  explicit StopMatcher(RouteBuilder& builder) : builder_(builder), rows_(builder.problem()) {}

  /// Adds a stop that has some fields of a city's row, and perhaps a latitude (x) and longitude
  /// (y). It is found by its id, else by its name and position, else by being within a metre of a
  /// city, since other programs round degrees.
  void add(const Properties& fields, const std::optional<Point>& place, LineNumber line);
  /// Adds a stop that has only an id or a name.
  void add_named(std::string_view name, LineNumber line);
  bool is_name(std::string_view name);
  /// Adds the return to the first stop, even if another city lies on the same spot.
  void add_return(LineNumber line);
  void end_route();

 private:
  using Index = std::unordered_map<std::string, std::vector<City>>;

  const Property* field(const Properties& fields, Role role) const;
  /// What tells a stop from others: its id, or else its name and position.
  std::optional<std::string> identity(const Properties& fields,
                                      const std::optional<Point>& place) const;
  std::optional<City> identified(const std::string& key, const Properties& fields, bool has_place);
  std::optional<City> named(std::string_view name);
  std::optional<City> nearby(const Point& place);
  std::optional<City> take(Index& index, const std::string& key) const;
  void add_found(std::optional<City> city, const std::string& description, LineNumber line);

  RouteBuilder& builder_;
  CityRows rows_;
  // Each index is made when it is first needed.
  Index by_identity_;
  Index by_name_;
  std::unordered_map<std::int64_t, std::vector<City>> by_square_;
  std::optional<std::string> first_key_;  // The place, identity or name of the first stop.
  std::optional<City> first_city_;
  bool begins_route_ = true;
};

}  // namespace meguri::internal
