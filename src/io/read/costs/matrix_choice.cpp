#include "io/read/costs/matrix_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <span>
#include <string>
#include <utility>

#include "io/cells/strings.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Lower for the more usual key, and `matrix_keys.size()` for one that needs the option.
std::size_t key_rank(const JsonMatrix& matrix) {
  return static_cast<std::size_t>(std::ranges::find(matrix_keys, matrix.key) - matrix_keys.begin());
}

bool has_keys(const JsonMatrix& matrix, std::string_view keys) {
  const auto between_dots = [](std::string_view path) {
    return fmt::format(".{}.", replaced(upper_case(path), "/", '.'));
  };
  return has_part(between_dots(matrix.path), between_dots(keys));
}

/// Each router has its own words for the same two things.
bool has_synonym(const JsonMatrix& matrix, std::string_view word) {
  return std::ranges::any_of(std::array{"DURATIONS DURATION TIMES TIME TIME_MATRIX",
                                        "DISTANCES DISTANCE DISTANCEMETERS DISTANCE_MATRIX"},
                             [&](std::string_view words) {
                               return is_among(upper_case(word), words) &&
                                      is_among(upper_case(matrix.key), words);
                             });
}

/// How many bytes of whole keys all paths begin with. They tell the user nothing.
std::size_t shared_prefix(std::span<const JsonMatrix> matrices) {
  std::string_view shared = matrices[0].path;
  for (const JsonMatrix& matrix : matrices)
    shared = {shared.begin(), std::ranges::mismatch(shared, matrix.path).in1};
  return shared.rfind('.') + 1;
}

std::vector<std::string> shown_paths(std::span<const JsonMatrix> matrices, std::size_t prefix) {
  std::vector<std::string> paths;
  for (const JsonMatrix& matrix : matrices) paths.push_back(printable(matrix.path.substr(prefix)));
  return paths;
}

}  // namespace

JsonMatrix choose_matrix(std::string_view file, std::vector<JsonMatrix> matrices,
                         std::string_view wanted, LineNotes& notes) {
  std::ranges::stable_sort(matrices, {}, [](const JsonMatrix& matrix) {
    return std::pair(key_rank(matrix), std::ranges::count(matrix.path, '.'));
  });
  const std::size_t prefix = shared_prefix(matrices);
  std::vector<JsonMatrix> fitting;
  for (const auto fits : {has_keys, has_synonym}) {
    if (!fitting.empty()) break;
    std::ranges::copy_if(matrices, std::back_inserter(fitting), [&](const JsonMatrix& matrix) {
      return wanted.empty() || fits(matrix, wanted);
    });
  }
  if (fitting.empty() || (wanted.empty() && key_rank(fitting[0]) == matrix_keys.size())) {
    const std::vector<std::string> paths = shown_paths(matrices, prefix);
    fail_in(file, "the JSON has no matrix {}; for its {}, add {}",
            wanted.empty() ? "with a usual key" : quoted_text(wanted), in_words(paths, "or"),
            mention(Option::cost_column, paths[0]));
  }
  const std::vector<std::string> paths = shown_paths(fitting, prefix);
  if (paths.size() > 1) {
    notes.push_back({0, message("its {} are the costs; for its {}, add {}{}", paths[0],
                                in_words(std::span(paths).subspan(1), "or"),
                                mention(Option::cost_column, paths[1]),
                                paths.size() > 2 ? " or the like" : "")});
  }
  fitting[0].path = paths[0];
  return std::move(fitting[0]);
}

}  // namespace meguri::internal
