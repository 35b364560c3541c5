#include "solve/parameters.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "meguri/error.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {

double parse_parameter(std::string_view stage, std::string_view name, const Range& range,
                       std::string_view value) {
  const auto [least, most, is_whole] = range;
  const std::optional<double> number = parse_real(value);
  if (!number || *number < least || *number > most ||
      (is_whole && *number != std::floor(*number))) {
    throw InputError(message("{}: {}.{} must be a {}number from {:g} to {:g}, not {}",
                             Option::parameters, stage, name, is_whole ? "whole " : "", least, most,
                             quoted_text(value)));
  }
  return *number;
}

void refuse_parameter(std::string_view stage, std::string_view name,
                      const std::vector<std::string>& known) {
  throw InputError(message("{}: {} has no parameter {}.{} {} lists them.", Option::parameters,
                           stage, quoted_text(name), suggestion(name, known),
                           Option::list_of_methods));
}

void Parameters::set(std::string_view stage, std::string_view name, std::string_view value) {
  const auto parameter = std::ranges::find(*known_, name, &Parameter::name);
  if (parameter == known_->end()) {
    std::vector<std::string> names;
    for (const Parameter& known : *known_) names.emplace_back(known.name);
    refuse_parameter(stage, name, names);
  }
  given_[parameter->name] = parse_parameter(stage, name, parameter->range, value);
}

std::optional<double> Parameters::given(std::string_view name) const {
  const auto found = given_.find(name);
  return found != given_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<double> Parameters::number(std::string_view name) const {
  if (const auto value = given(name)) return value;
  const auto parameter = std::ranges::find(*known_, name, &Parameter::name);
  return parameter != known_->end() ? parse_real(parameter->default_value) : std::nullopt;
}

}  // namespace meguri::internal
