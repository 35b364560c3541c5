#pragma once

#include <optional>
#include <string_view>

#include "io/text/load_text.hpp"
#include "meguri/instance.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// The norm that the options put in place of the file's own distances, if any.
inline std::optional<Norm> chosen_norm(const ReadOptions& options) {
  return options.is_euclidean && !options.metric ? Norm::euclidean : options.metric;
}

/// A file format that problems can be read from. The table of formats is in instance.cpp.
struct InstanceFormat {
  /// Whether a file's content, already decompressed and in UTF-8, is in this format. Look for a
  /// signature that no table would have, in any case of letters, and leave all other faults to
  /// `read`: what no format recognises is read as a table.
  bool (*recognises)(std::string_view content);

  /// Parses the text, or throws InputError with the file, the line and the cause as
  /// WordReader::fail does. A reader must fill in these fields of the Problem:
  /// - `instance`, with 1 to max_cities cities. For real coordinates, call set_points or
  ///   set_places, each at most max_real_number from 0 (model/limits.hpp). These also fill in
  ///   `units` and `input_coordinates`. For integer distances, assign `instance` directly; a
  ///   spherical metric then needs its degrees in `input_coordinates`.
  /// - `ids`, one for each city and all different. CityIds(n) numbers the cities from 1.
  /// - `reading`, which tells the user what the coordinates were taken from.
  /// It may fill in `name`, `visit_costs` (one for each city), `depot`, `table`, `notes` (warnings
  /// for the user) and, to make a matrix drawable, `input_coordinates`. read_instance then sets
  /// `source`, names an unnamed problem after the file, applies `chosen_norm`, and adds its doubts.
  Problem (*read)(Text text, const ReadOptions& options);
};

}  // namespace meguri::internal
