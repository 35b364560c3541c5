#pragma once

#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// The numbers behind the plan, which the user can change by name. tuning.inc lists them, with what
/// each means and on what it was fitted.
struct Tuning {
#define SECTION(...)
#define NUMBER(type, name, usual, ...) type name = usual;
#include "solve/tuning.inc"
#undef SECTION
#undef NUMBER

  /// Throws InputError for an unknown name or a value out of range.
  void set(std::string_view name, std::string_view value);
};

/// Stands where a stage's name would, in an assignment such as `plan.usual_piece=30000`.
inline constexpr std::string_view tuning_prefix = "plan";

struct TuningEntry {
  std::string_view name;
  std::variant<int Tuning::*, double Tuning::*> member;
  double least = 0;
  double most = 0;
  std::string_view meaning;

  double value_in(const Tuning& tuning) const;
};

/// Entries that were fitted together.
struct TuningSection {
  std::string_view subject;
  std::string_view fitted_on;
  std::vector<TuningEntry> entries;
};

std::span<const TuningSection> tuning_sections();

}  // namespace meguri::internal
