#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/read/costs/cost_file.hpp"
#include "io/text/text.hpp"
#include "meguri/instance.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// The norm that the options put in place of the file's own distances, if any.
inline std::optional<Norm> chosen_norm(const ReadOptions& options) {
  return options.is_euclidean && !options.metric ? Norm::euclidean : options.metric;
}

/// What a file is read for. Stops need no coordinates, and costs must have none.
enum class Purpose : std::uint8_t { instance, stops, costs };

inline void add_notes(Problem& problem, std::string_view file, const LineNotes& notes) {
  for (const auto& [line, text] : notes) problem.notes.push_back(located(file, line, text));
}

/// A file format that problems can be read from. The table of formats is in instance.cpp.
struct InstanceFormat {
  /// Whether a file's content, already decompressed and, if it is text, in UTF-8, is in this
  /// format. Look for a signature that no table would have, in any case of letters, and leave all
  /// other faults to `read`: what no format recognises is read as a table.
  bool (*recognises)(std::string_view content);

  /// Parses the text, or throws InputError with the file, the line and the cause as `fail_at` does.
  /// A format that has only costs returns a CostFile. Any other must fill in these fields of a
  /// Problem:
  /// - `instance`, with 1 to max_cities cities. For real coordinates, call set_points or
  ///   set_places, each at most max_real_number from 0 (model/limits.hpp). These also fill in
  ///   `units` and `input_coordinates`. For integer distances, assign `instance` directly; a
  ///   spherical metric then needs its degrees in `input_coordinates`.
  /// - `ids`, one for each city and all different. CityIds(n) numbers the cities from 1.
  /// - `reading`, which tells the user what the coordinates were taken from.
  /// It may fill in `name`, `visit_costs` (one for each city), `depot`, `table`, `notes` (warnings
  /// for the user) and, to make a matrix drawable, `input_coordinates`. read_instance then sets
  /// `source`, names an unnamed problem after the file, applies `chosen_norm`, and adds its doubts.
  Input (*read)(Text text, const ReadOptions& options, Purpose purpose);
};

/// Throws InputError if the text is of a known kind that is not read, such as a drill file or a web
/// page. The message names the kind and says what to do. Call it for what no format recognises.
void refuse_foreign_text(const Text& text, const ReadOptions& options);

/// Refuses, in the same way, the kinds that the search for a matrix or edges would misread.
void refuse_foreign_costs(const Text& text, const ReadOptions& options, Purpose purpose);

/// Notes what is sound, but may not be what the user meant: rounding that swamps the distances,
/// decimal degrees under GEO, a lone city at 0, 0, and columns that are not obeyed. Each note names
/// the way out.
void add_doubts(Problem& problem, std::string_view file, const ReadOptions& options);

}  // namespace meguri::internal
