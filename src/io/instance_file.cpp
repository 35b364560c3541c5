#include "io/instance_file.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "core/text.hpp"
#include "io/table_instance.hpp"
#include "io/tsplib_instance.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {
namespace {

bool is_tsplib(std::string_view content) {
  constexpr std::size_t bytes_searched = 1 << 16;
  std::string head = upper_case(content.substr(0, bytes_searched));
  std::ranges::replace(head, '\r', '\n');
  return std::ranges::any_of(split(head, '\n'), [](std::string_view line) {
    const std::string_view key = line.substr(0, line.find_first_of(": \t"));
    const bool has_colon = trimmed(line.substr(key.size())).starts_with(':');
    return (key.ends_with("_SECTION") && line.size() <= key.size() + 2) ||
           key == "EDGE_WEIGHT_TYPE" ||
           (has_colon && (key == "DIMENSION" || (key == "TYPE" && line.ends_with("TSP"))));
  });
}

}  // namespace

std::string instance_name(const std::filesystem::path& path) {
  if (path == "-") return "input";
  return printable((path.extension() == ".gz" ? path.stem() : path).stem().string());
}

Problem read_instance(const std::filesystem::path& path, const ReadOptions& options) {
  Text text = load_text(path, options.encoding);
  const std::string shown = text.name;
  const bool is_guessed = text.is_encoding_guessed;
  Problem problem = is_tsplib(text.content) ? read_tsplib_instance(std::move(text))
                                            : read_table_instance(std::move(text), options);
  problem.source = path;
  if (problem.name.empty()) problem.name = instance_name(path);
  if (is_guessed && problem.table) {
    problem.notes.push_back(
        shown +
        ": it is not UTF-8, and is read as Windows-1252; if names look wrong, give its --encoding");
  }
  if (!options.is_euclidean) return problem;
  if (problem.coordinates().empty())
    throw InputError(shown +
                     ": --metric euclidean needs coordinates, but this is a matrix of distances");
  if (problem.is_on_globe())
    problem.notes.push_back(shown + ": --metric euclidean takes its degrees for points in a plane");
  problem.set_points(problem.coordinates());
  return problem;
}

}  // namespace meguri::internal
