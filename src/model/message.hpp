// An error or a note names an option as data, since each front has its own name for it: the
// program says `--header no`, C++ `ReadOptions::has_header = false`, and Python
// `reading={'header': False}`.
//
// `message` is written like `fmt::format`, and also takes options and other messages:
//
//   throw InputError(message("{} must be point or comma", Option::decimal));
//   const Message advice = message("if it is a city, add {}", mention(Option::header, "no"));
//   notes.push_back(message("{}: line {}: {}", name, line, advice));
//   catch (const InputError& error) { throw InputError(name + ": " + message_of(error)); }
//
// Any string converts to a Message and stays text, so a function that passes a message on takes
// `const Message&`. A Message becomes a string only through `spelled`. `message_of` gives the
// message that an InputError was made from, and of any other exception `what()` as text.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "meguri/error.hpp"

namespace meguri::internal {

/// What a message can name. Each has a row in message.cpp.
enum class Option : std::uint8_t {
  x,
  y,
  z,
  latitude,
  longitude,
  id,
  visit_cost,
  delimiter,
  decimal,
  comment,
  encoding,
  header,
  format,
  costs,
  cost_column,
  node,
  directed,
  via_paths,
  no_edge,
  cost_unit,
  metric,
  salesmen,
  objective,
  open,
  start,
  end,
  departure,
  method,
  parameters,
  slaves,
  speeds,
  checkpoint,
  output,
  plot,
  report,
  list_of_methods,  // Where the stages and parameters are listed. It begins a sentence.
};

/// Text with mentions of options.
class Message {
 public:
  Message() = default;
  Message(const char* text) : text_(text) {}
  Message(std::string_view text) : text_(text) {}
  Message(std::string text) : text_(std::move(text)) {}
  /// A mention of the option, without a value.
  Message(Option option) : mentions_{{0, option, {}}} {}

  bool empty() const { return text_.empty() && mentions_.empty(); }
  bool mentions(Option option) const;

  Message& operator+=(const Message& tail);
  friend Message operator+(Message head, const Message& tail) { return std::move(head += tail); }
  bool operator==(const Message&) const = default;

  friend Message mention(Option option, std::string value);
  friend std::string spelled(const Message& message, Front front);
  friend class MessageWriter;

 private:
  struct Mention {
    std::size_t offset = 0;  // Where it stands in the text.
    Option option{};
    std::string value;

    bool operator==(const Mention&) const = default;
  };

  std::string text_;
  std::vector<Mention> mentions_;
};

/// A mention with a value, which is written as on the command line but without quotes. Mentions
/// that belong together are parted by one blank, as in "add {} {}".
Message mention(Option option, std::string value);
Message mention(Option option, std::int64_t value);

std::string spelled(const Message& message, Front front);
std::vector<std::string> spelled(const std::vector<Message>& messages, Front front);

/// The work of `message`: it formats the text, and keeps the mentions of the parts in it.
class MessageWriter {
 public:
  struct Part {
    Message message;
    MessageWriter* writer = nullptr;
  };
  template <class T>
  static constexpr bool is_part = std::is_same_v<T, Message> || std::is_same_v<T, Option>;
  template <class T>
  using Argument = std::conditional_t<is_part<T>, Part, const T&>;

  template <class T>
  Argument<T> argument(const T& value) {
    if constexpr (is_part<T>) {
      return {value, this};
    } else {
      return value;  // NOLINT(bugprone-return-const-ref-from-parameter): `message` holds it.
    }
  }
  template <class... Args>
  Message write(fmt::string_view format, const Args&... args) {
    return write_erased(format, fmt::make_format_args(args...));
  }
  /// Keeps the part's mentions, and returns its text with a filler in the place of each.
  std::string take(const Message& part);

 private:
  Message write_erased(fmt::string_view format, fmt::format_args args);

  char filler_ = 0;
  Message written_;
};

}  // namespace meguri::internal

template <>
struct fmt::formatter<meguri::internal::MessageWriter::Part> {
  static constexpr auto parse(format_parse_context& context) { return context.begin(); }
  static auto format(const meguri::internal::MessageWriter::Part& part, format_context& context) {
    return fmt::format_to(context.out(), "{}", part.writer->take(part.message));
  }
};

namespace meguri::internal {

template <class... Args>
Message message(fmt::format_string<MessageWriter::Argument<Args>...> format, const Args&... args) {
  MessageWriter writer;
  return writer.write(format, writer.argument(args)...);
}

}  // namespace meguri::internal
