#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>

#include "core/text.hpp"

namespace meguri::internal {

using Json = nlohmann::ordered_json;

/// Whole amounts stay whole, and exact.
inline Json json_amount(Amount amount) {
  return is_whole(amount) ? Json(static_cast<std::int64_t>(amount))
                          : Json(static_cast<double>(amount));
}

inline std::string json_text(const Json& value, int indent = -1) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace meguri::internal
