#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "io/text/text.hpp"
#include "model/costs/costs.hpp"
#include "model/metric.hpp"
#include "model/problem/no_edge.hpp"
#include "support/text.hpp"

namespace meguri::internal {

/// A TSPLIB keyword line, such as `DIMENSION : 52` or `TOUR_SECTION`.
struct Keyword {
  std::string key;  // In upper case.
  std::string value;
  bool has_colon = false;
};

/// Parses the next line as a keyword. Returns the keyword EOF at the end of the file.
inline Keyword next_keyword(WordReader& file) {
  if (file.rest().empty() && !file.next_line()) return {"EOF", "", false};
  const std::string_view line = file.rest();
  const std::size_t end = std::min(line.find_first_of(": \t"), line.size());
  const std::string_view after = trimmed(line.substr(end));
  const bool has_colon = after.starts_with(':');
  file.skip_line();
  return {upper_case(line.substr(0, end)), std::string(trimmed(after.substr(has_colon ? 1 : 0))),
          has_colon};
}

/// Whether data comes next, rather than a keyword or the end of the file. Moves to the next line if
/// the current one is used up.
bool at_data(WordReader& file);

/// An EDGE_WEIGHT_TYPE, with its metric and the number of coordinates of a city.
struct WeightType {
  std::string_view name;
  Metric metric;
  int dimensions;
  bool is_exact = false;  // Whether distances are unrounded, unless a SCALE says how to round them.
};

/// A keyword's value, with its line for errors that show only later.
template <class Value>
struct Stated {
  Value value;
  LineNumber line;
};

/// What the keyword lines of a TSPLIB instance say.
struct TsplibHeader {
  std::string name;
  std::optional<City> dimension;
  const WeightType* type = nullptr;
  bool is_directed = false;  // TYPE : ATSP
  std::string format;
  std::optional<Stated<double>> scale;
  std::optional<double> service_time;
  std::optional<Stated<std::int64_t>> depot;
  std::optional<int> salesmen;
  LineNotes notes;

  bool is_matrix() const { return type != nullptr && type->metric == Metric::matrix; }

  /// Takes in the line that `file` has just read. A keyword that changes the problem is kept or
  /// refused with an InputError, and an unknown one gets a note.
  void read(const Keyword& line, const WordReader& file);
};

/// The whole weights of a TSP are an instance at once, and keep all their 64 bits.
using TsplibWeights = std::variant<SearchInstance, CostMatrix>;

/// Parses the numbers of an EDGE_WEIGHT_SECTION. The header must have a dimension. Throws
/// InputError, also for an asymmetric matrix unless the type is ATSP.
TsplibWeights read_tsplib_matrix(WordReader& file, const TsplibHeader& header,
                                 NegativeCosts& negatives);

}  // namespace meguri::internal
