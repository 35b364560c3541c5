#pragma once

#include <fmt/format.h>
#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {

// Limits on the size of input files, each far above real use. docs/formats.md lists them.

inline constexpr std::size_t max_text_bytes = std::size_t{8} << 30;
inline constexpr std::size_t max_line_bytes = std::size_t{64} << 20;  // A matrix may be one line.
inline constexpr std::size_t max_row_bytes = std::size_t{1} << 20;

// JSON and XML.
inline constexpr std::size_t max_nesting = 100;
inline constexpr std::size_t max_held_elements = 8'000'000;  // Such as the numbers of one line.
inline constexpr std::size_t max_properties = 1000;
inline constexpr std::size_t max_copied_property_bytes = std::size_t{256} << 20;

/// Above 64 MiB of output, gzip input may expand at most 200 times.
inline constexpr std::size_t max_gzip_ratio = 200;
inline constexpr std::size_t gzip_ratio_free_bytes = std::size_t{64} << 20;

using LineNumber = std::int64_t;

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
inline constexpr std::string_view numpy_signature = "\x93NUMPY";

/// A file's content in UTF-8.
struct Text {
  std::string name;  // The name used in error messages.
  std::string content;
  bool is_encoding_guessed = false;  // Whether load_text fell back to Windows-1252.
};

/// A remark for the user about one line of a file, or with the line 0 about all of it.
struct LineNote {
  LineNumber line = 0;
  Message text;
};

using LineNotes = std::vector<LineNote>;

/// What messages call an input file.
std::string input_name(const std::filesystem::path& path);
/// Returns "FILE: line N: what", or for the line 0 "FILE: what".
Message located(std::string_view file, LineNumber line, const Message& what);

/// Throws InputError with the cause, `located`.
[[noreturn]] void fail_at(std::string_view file, LineNumber line, const Message& cause);

/// The format of a `message` with these arguments, for the functions that fail with one.
template <class... Args>
using MessageFormat = fmt::format_string<MessageWriter::Argument<Args>...>;

template <class... Args>
requires(sizeof...(Args) > 0)
    [[noreturn]] void fail_at(std::string_view file, LineNumber line, MessageFormat<Args...> format,
                              const Args&... args) {
  fail_at(file, line, message(format, args...));
}

/// For a fault of the whole file.
template <class... Args>
[[noreturn]] void fail_in(std::string_view file, MessageFormat<Args...> format,
                          const Args&... args) {
  fail_at(file, 0, message(format, args...));
}

/// The offset of the first CR or LF from `begin` on, or the size of the text.
std::size_t line_end(std::string_view text, std::size_t begin);
/// The offset of the line after the one that ends at `end`.
inline std::size_t after_line(std::string_view text, std::size_t end) {
  return end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
}
/// The number of the line that holds the byte at `offset`. It takes time in proportion to `offset`.
LineNumber line_at(const Text& text, std::size_t offset);

/// Loads a whole file, or standard input for `-`. Decompresses gzip, converts to UTF-8 and strips
/// any byte-order mark. Without an `encoding`, detects UTF-8, UTF-16 and UTF-32, and falls back to
/// Windows-1252. Throws InputError, also if the file is empty or exceeds a limit above.
Text load_text(const std::filesystem::path& path, const std::string& encoding = {});

/// Like `load_text`, but a file that begins with `numpy_signature` keeps its bytes.
Text load_text_or_array(const std::filesystem::path& path, const std::string& encoding);

/// Reads text line by line and word by word, accepting LF, CRLF and CR line ends. Skips comment
/// lines, which begin with `#`. Every failure throws InputError.
class WordReader {
 public:
  explicit WordReader(Text text) : name_(std::move(text.name)), text_(std::move(text.content)) {}

  const std::string& name() const { return name_; }
  std::size_t bytes() const { return text_.size(); }
  LineNumber line_number() const { return line_number_; }

  /// Moves to the next line that is not blank or a comment. Returns false at the end of the file.
  bool next_line();
  /// The unread part of the current line, trimmed.
  std::string_view rest() const { return rest_; }
  /// Consumes the next word of the current line. Returns an empty string if there is none.
  std::string_view word();
  void skip_line() { rest_ = {}; }
  /// Consumes the current line up to `end`, which must point into `rest()` or just past it.
  void skip_to(const char* end) { rest_ = trimmed(rest_.substr(end - rest_.data())); }
  /// The lines after the current one.
  std::string_view later_lines() const {
    return std::string_view(text_).substr(std::min(next_, text_.size()));
  }
  /// Frees the text's memory. Afterwards the reader is at the end, and can still report errors.
  void release_text() {
    rest_ = {};
    std::string().swap(text_);
  }

  /// Parse the next word as a number. `what` names the number in error messages.
  std::int64_t integer(std::string_view what);
  double real(std::string_view what);
  /// A quicker way for the usual line of a long file: a whole number and then as many finite ones
  /// as `reals` holds. If the current line is used up and the next is such a line, consumes that
  /// and returns the whole number. Otherwise consumes nothing.
  std::optional<std::int64_t> next_plain_row(std::span<double> reals);

  template <class... Args>
  [[noreturn]] void fail(MessageFormat<Args...> format, const Args&... args) const {
    fail_at(name_, line_number_, message(format, args...));
  }

 private:
  std::string name_;
  std::string text_;
  std::size_t next_ = 0;
  std::string_view rest_;
  LineNumber line_number_ = 0;
};

/// If the environment variable MEGURI_STDIN names a file or a pipe, opens that as standard input.
/// scripts/run sets the variable so that its input bypasses mpirun. Throws std::system_error.
void adopt_named_input();

/// Whether `bytes` bytes read from `path` may have been corrupted by mpirun. Several releases of
/// Open MPI 5 duplicate parts of the standard input they forward once the pipe has filled up.
bool may_be_garbled(const std::filesystem::path& path, std::size_t bytes);

}  // namespace meguri::internal
