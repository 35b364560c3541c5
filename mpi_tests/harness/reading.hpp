#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "harness/errors.hpp"
#include "harness/files.hpp"
#include "io/cells/strings.hpp"
#include "io/read/instance.hpp"
#include "support/text.hpp"

namespace meguri::internal::test {

/// The rows of costs as text, with the diagonal left out.
inline std::string costs_of(const Problem& problem) {
  std::string text;
  for (City from = 0; from < problem.instance.size(); ++from) {
    text += from > 0 ? " |" : "";
    for (City to = 0; to < problem.instance.size(); ++to) {
      if (to != from)
        text.append(" ").append(format_amount(problem.units.distance(problem.instance, from, to)));
    }
  }
  return text.substr(1);
}

inline Problem problem_in(std::string_view text, const ReadOptions& options = {}) {
  return read_instance(Scratch().write("in", text), options);
}

/// The notes of a problem or a tour as the program words them, one a line.
template <class Read>
std::string notes_of(const Read& read) {
  const std::vector<Message> notes(read.notes.begin(), read.notes.end());
  return join(spelled(notes, Front::program), "\n");
}

inline std::string notes_on(std::string_view text, const ReadOptions& options = {}) {
  return notes_of(problem_in(text, options));
}

/// The message with which a text is refused.
inline std::string refusal_of(std::string_view text, const ReadOptions& options = {}) {
  return error_of([&] { problem_in(text, options); });
}

inline testing::AssertionResult mentions(std::string_view message, std::string_view part) {
  if (message.find(part) != std::string_view::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << message << "\" lacks \"" << part << '"';
}

}  // namespace meguri::internal::test
