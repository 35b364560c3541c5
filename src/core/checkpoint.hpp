#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/types.hpp"

namespace meguri::internal {

/// The tours of all islands, and how far they have come in their stage's own measure.
struct Population {
  std::vector<Tour> tours;
  std::int64_t progress = 0;
};

/// How far a method has come.
struct Bookmark {
  std::int32_t stage = 0;    // The one under way.
  std::int64_t rounds = 0;   // That it has completed.
  std::int64_t streams = 0;  // Of random numbers, used so far.
  Population population;
};

/// What a later run needs to go on. Its tours number the cities as the instance's file does.
struct Checkpoint {
  std::string method;
  Tour tour;
  Bookmark bookmark;
};

}  // namespace meguri::internal
