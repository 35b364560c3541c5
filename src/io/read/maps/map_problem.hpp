#pragma once

#include <utility>

#include "io/read/maps/map_file.hpp"
#include "meguri/instance.hpp"
#include "model/problem/problem.hpp"

namespace meguri::internal {

/// Makes a problem of a map's points or, if it has none, of the points of its routes or tracks.
/// Their properties become the problem's table, and whatever is left out gets a note. Throws
/// InputError.
Problem map_problem(const Text& text, MapFile map, const ReadOptions& options);

/// The `read` of an InstanceFormat, for the map format that `Read` parses.
template <MapFile (*Read)(const Text&)>
Problem read_map_problem(Text text, const ReadOptions& options) {
  MapFile map = Read(text);
  std::string().swap(text.content);  // From here on only the file's name is needed.
  return map_problem(text, std::move(map), options);
}

}  // namespace meguri::internal
