#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "core/text.hpp"
#include "io/load_text.hpp"

namespace meguri::internal {

/// A text that is read line by line and word by word, with any line end. Lines that begin with `#`
/// are comments. Every failure here throws InputError.
class TextFile {
 public:
  explicit TextFile(Text text) : name_(std::move(text.name)), text_(std::move(text.content)) {}

  /// The file and the present line, for a message.
  std::string place() const;
  std::size_t bytes() const { return text_.size(); }
  LineNumber line_number() const { return line_number_; }

  /// Moves to the next line that is not blank; false at the end of the file.
  bool next_line();
  /// What is left of the present line, without blanks around it.
  std::string_view rest() const { return rest_; }
  /// Takes the next word of the present line; empty if there is none.
  std::string_view word();
  /// Moves on to the next line if need be. False if what comes is the end or a keyword.
  bool at_data();
  void skip_line() { rest_ = {}; }

  /// Take the next word as a number; `what` names it in the error.
  std::int64_t integer(std::string_view what);
  double real(std::string_view what);

  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_number_, cause); }
  [[noreturn]] void fail_at(LineNumber line, std::string_view cause) const;

 private:
  std::string name_;
  std::string text_;
  std::size_t next_ = 0;
  std::string_view rest_;
  LineNumber line_number_ = 0;
};

}  // namespace meguri::internal
