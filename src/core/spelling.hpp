#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace meguri::internal {

/// " Did you mean 'x'?" for the name that `word` most likely misspells; empty if none is close.
std::string suggestion(std::string_view word, const std::vector<std::string>& names);

}  // namespace meguri::internal
