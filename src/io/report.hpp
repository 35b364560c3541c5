#pragma once

#include <string>
#include <string_view>

#include "core/run_record.hpp"

namespace meguri {

/// The report's word for a reason.
std::string_view name_of(StopReason reason);

/// The JSON report, format 1.
std::string format_report(const RunRecord& run);

}  // namespace meguri
