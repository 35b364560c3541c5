#include "solve/tuning.hpp"

#include <string>

#include "solve/parameters.hpp"

namespace meguri::internal {

double TuningEntry::value_in(const Tuning& tuning) const {
  return std::visit([&](auto field) { return static_cast<double>(tuning.*field); }, member);
}

void Tuning::set(std::string_view name, std::string_view value) {
  std::vector<std::string> names;
  for (const TuningSection& section : tuning_sections()) {
    for (const TuningEntry& entry : section.entries) {
      names.emplace_back(entry.name);
      if (entry.name != name) continue;
      const auto* whole = std::get_if<int Tuning::*>(&entry.member);
      const double number =
          parse_parameter(tuning_prefix, name, {entry.least, entry.most, whole != nullptr}, value);
      if (whole != nullptr) {
        this->** whole = static_cast<int>(number);
      } else {
        this->*std::get<double Tuning::*>(entry.member) = number;
      }
      return;
    }
  }
  refuse_parameter(tuning_prefix, name, names);
}

std::span<const TuningSection> tuning_sections() {
  static const std::vector<TuningSection> sections = [] {
    std::vector<TuningSection> all;
#define SECTION(...) all.push_back({__VA_ARGS__, {}});
#define NUMBER(type, name, usual, ...) \
  all.back().entries.push_back({#name, &Tuning::name, __VA_ARGS__});
#include "solve/tuning.inc"
#undef SECTION
#undef NUMBER
    return all;
  }();
  return sections;
}

}  // namespace meguri::internal
