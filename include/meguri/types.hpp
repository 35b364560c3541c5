#pragma once

#include <cstdint>
#include <vector>

#define MEGURI_API __attribute__((visibility("default")))

namespace meguri {

/// A city's index in its instance, from 0.
using City = std::int32_t;

/// Cities in visiting order. With several salesmen, each route begins with the depot.
using Route = std::vector<City>;

/// A length or a cost in the instance's own unit. It holds TSPLIB's whole lengths exactly.
using Amount = long double;

using Seconds = double;
using Seed = std::uint64_t;

namespace internal {
/// Who shows a message, and so how it names an option.
enum class Front : std::uint8_t { library, program, python };
}  // namespace internal

}  // namespace meguri
