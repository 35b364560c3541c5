#include "io/markup/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>
#include <utility>

#include "io/cells/strings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Kind = Element::Kind;

/// Skips what may stand around a document: white space, the record separators of a sequence
/// (RFC 8142), comments, and the fences of text that was copied from Markdown.
std::string_view at_document(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n\x1e"), text.size()));
    if (!text.starts_with("//") && !text.starts_with('#') && !text.starts_with("```")) return text;
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  }
}

/// The offset of the quote that ends the string which begins at `at`, or one past the text.
std::size_t string_end(std::string_view text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '"';) at += text[at] == '\\' ? 2 : 1;
  return at;
}

/// Counts the rows of the list that begins at `rows.offset`. Returns the offset of its closing
/// bracket, or the size of a text that ends before it. Returns nothing unless it is a list of lists
/// with no object in it.
std::optional<std::size_t> measure_rows(std::string_view text, JsonRows& rows) {
  if (!trimmed(text.substr(rows.offset + 1)).starts_with('[')) return std::nullopt;
  std::int64_t depth = 0;
  rows.first_width = 1;
  for (std::size_t at = rows.offset; at < text.size(); ++at) {
    const char next = text[at];
    if (next == '"') at = string_end(text, at);
    if (rows.rows == 1 && depth == 2 && next == ',') ++rows.first_width;
    if (next < '[') continue;  // As digits and commas are.
    if (next == '{') return std::nullopt;
    if (next == '[' && ++depth == 2) ++rows.rows;
    if (next == ']' && --depth == 0) return at;
  }
  return text.size();
}

/// Gives a text to the parser as a stream, and knows the line that the parser has reached.
class LineCountingBuffer : public std::streambuf {
 public:
  explicit LineCountingBuffer(const std::string& content) : counted_(content.data()) {
    char* const begin = const_cast<char*>(content.data());  // A get area is never written to.
    setg(begin, begin, begin + content.size());
  }

  /// Moves to the next document. Returns false at the end of the text.
  bool find_document() {
    setg(eback(), egptr() - at_document({gptr(), egptr()}).size(), egptr());
    return gptr() < egptr();
  }

  /// How many bytes have been read.
  std::size_t offset() const { return static_cast<std::size_t>(gptr() - eback()); }
  void skip_to(std::size_t offset) { setg(eback(), eback() + offset, egptr()); }

  /// The line of the last character that was read.
  LineNumber line() {
    for (; counted_ + 1 < gptr(); ++counted_) {
      if (*counted_ == '\n' || (*counted_ == '\r' && counted_[1] != '\n')) ++line_;
    }
    return line_;
  }

 private:
  const char* counted_;
  LineNumber line_ = 1;
};

/// Turns the events of nlohmann-json's parser into elements.
class JsonEvents final : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonEvents(const Text& text, LineCountingBuffer& buffer, const ElementHandler& handle,
             const RowsHandler& handle_rows)
      : text_(text), buffer_(buffer), builder_(text, handle), handle_rows_(handle_rows) {}

  bool null() override { return value(Kind::null, ""); }
  bool boolean(bool truth) override { return value(Kind::boolean, truth ? "true" : "false"); }
  bool number_integer(number_integer_t whole) override {
    return value(Kind::number, std::to_string(whole));
  }
  bool number_unsigned(number_unsigned_t whole) override {
    return value(Kind::number, std::to_string(whole));
  }
  bool number_float(number_float_t /*real*/, const string_t& spelling) override {
    // The parser spells the decimal mark as the calling program's locale does.
    return value(Kind::number, replaced(spelling, ",", '.'));
  }
  bool string(string_t& text) override { return value(Kind::text, text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool key(string_t& name) override {
    key_ = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object, ""); }
  bool end_object() override { return close(); }
  bool start_array(std::size_t /*size*/) override {
    const bool may_skip = handle_rows_ && !key_.empty();
    open(Kind::array, "");
    if (may_skip) skip_rows();
    return true;
  }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& error) override {
    std::string_view cause = error.what();
    const bool lacks_end = has_part(cause, "end of input") || has_part(cause, "closing quote");
    if (lacks_end && !buffer_.find_document())
      fail_at(text_.name, buffer_.line(), "the JSON ends too soon; the file may be cut short");
    // The library's message has its own position before the cause, and the whole token after it.
    cause = cause.substr(0, cause.find("; last read"));
    if (const std::size_t dash = cause.find(" - "); dash != npos) cause.remove_prefix(dash + 3);
    // The token has all since the last value, with each control character spelled as <U+000A>.
    constexpr std::size_t longest = 30;
    std::string_view shown = token;
    if (const std::size_t control = shown.rfind("<U+");
        control != npos && control + 8 < shown.size())
      shown.remove_prefix(control + 8);
    shown.remove_prefix(shown.size() - std::min(shown.size(), longest));
    fail_at(text_.name, buffer_.line(), "this is not valid JSON at {}: {}",
            quoted_text(trimmed(shown)), printable(cause.substr(0, 100)));
  }

 private:
  /// The parser has read the opening bracket, and nothing after it.
  void skip_rows() {
    JsonRows rows{buffer_.offset() - 1};
    const std::optional<std::size_t> end = measure_rows(text_.content, rows);
    if (!end) return;
    handle_rows_(builder_.open_elements(), rows);
    buffer_.skip_to(*end);
  }

  bool open(Kind kind, std::string text) {
    builder_.open({kind, std::exchange(key_, {}), std::move(text), buffer_.line()});
    return true;
  }
  bool close() {
    builder_.close();
    return true;
  }
  bool value(Kind kind, std::string text) { return open(kind, std::move(text)) && close(); }

  const Text& text_;
  LineCountingBuffer& buffer_;
  ElementBuilder builder_;
  const RowsHandler& handle_rows_;
  std::string key_;
};

}  // namespace

bool is_json(std::string_view content) {
  content = at_document(content);
  if (!content.starts_with('{') && !content.starts_with('[')) return false;
  const std::string_view inside = trimmed(content.substr(1));
  if (content[0] == '{') return inside.starts_with('"') || inside == "}";
  return (inside.starts_with('{') && trimmed(inside.substr(1)).starts_with('"')) ||
         nlohmann::json::accept(content.substr(0, content.find("\n```")));
}

void read_json(const Text& text, const ElementHandler& handle, const RowsHandler& handle_rows) {
  LineCountingBuffer buffer(text.content);
  std::istream stream(&buffer);
  JsonEvents events(text, buffer, handle, handle_rows);
  while (buffer.find_document()) {
    nlohmann::json::sax_parse(stream, &events, nlohmann::json::input_format_t::json,
                              /*strict=*/false, /*ignore_comments=*/true);
  }
}

std::string json_source(const Element& value) {
  if (value.kind == Kind::text) return json_string(value.text);
  if (value.kind == Kind::null) return "null";
  if (value.kind == Kind::number || value.kind == Kind::boolean) return value.text;
  const bool is_object = value.kind == Kind::object;
  std::string source = is_object ? "{" : "[";
  for (const Element& child : value.children) {
    if (source.size() > 1) source += ',';
    if (is_object) source += json_string(child.name) + ':';
    source += json_source(child);
  }
  return source + (is_object ? '}' : ']');
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_number(double number) { return nlohmann::json(number).dump(); }

std::string json_amount(Amount amount) {
  return is_whole(amount) ? std::to_string(static_cast<std::int64_t>(amount))
                          : json_number(static_cast<double>(amount));
}

std::optional<std::string_view> find_json_member(
    std::string_view content, std::string_view key,
    const std::function<bool(std::string_view)>& passes) {
  const std::string quoted = fmt::format("\"{}\"", key);
  for (std::size_t at = 0; (at = content.find(quoted, at)) != npos;) {
    std::string_view after = trimmed(content.substr(at += quoted.size()));
    if (take_prefix(after, {":"}) && passes(trimmed(after))) return trimmed(after);
  }
  return std::nullopt;
}

}  // namespace meguri::internal
