#pragma once

#include "core/instance.hpp"
#include "core/random.hpp"

namespace meguri::internal {

/// The child that keeps every subtour that the parents share and puts those subtours, and the
/// cities in none, in random order.
Tour cross_shared_subtours(const Tour& a, const Tour& b, Random& random);

}  // namespace meguri::internal
