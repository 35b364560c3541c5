#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/text.hpp"
#include "meguri/types.hpp"

namespace meguri::internal {

/// A part of a JSON or XML document, with all that is inside it.
struct Element {
  enum class Kind : std::uint8_t { object, array, text, number, boolean, null };

  Kind kind = Kind::object;  // In XML an element is an object, and its attributes are texts.
  std::string name{};        // A JSON key, or an XML name without its prefix.
  std::string text{};        // A value as the file spells it, without quotes or escapes.
  LineNumber line = 0;
  std::vector<Element> children{};

  /// The first child with this name, or nullptr.
  const Element* child(std::string_view wanted) const;
  /// The trimmed text of that child, or an empty string.
  std::string_view text_of(std::string_view wanted) const;
};

/// Called for each element at its end. `ancestors` are the elements still open, outermost first.
/// Returns true to drop the element, or false to add it to its parent. Dropping what has been used
/// keeps a large document from being held as a whole.
using ElementHandler = std::function<bool(std::span<const Element> ancestors, const Element&)>;

/// Assembles elements from a parser's events. Throws InputError if they are nested too deeply, or
/// if too many are held at once.
class ElementBuilder {
 public:
  /// The arguments must outlive the builder.
  ElementBuilder(const Text& text, const ElementHandler& handle) : text_(text), handle_(handle) {}

  void open(Element element);
  /// Adds an element to the innermost open one without showing it to the handler.
  void attach(Element element);
  void append_text(std::string_view text) { open_.back().text += text; }
  void close();
  /// Outermost first.
  std::span<const Element> open_elements() const { return open_; }

 private:
  void hold(LineNumber line);

  const Text& text_;
  const ElementHandler& handle_;
  std::vector<Element> open_;
  std::size_t held_ = 0;
  std::vector<std::size_t> held_before_;  // What `held_` was when each open element began.
};

/// Whether the content begins as a JSON object does, or is a whole JSON array. A bracket alone
/// proves nothing, since tables and lists that R or NumPy print begin with one too.
bool is_json(std::string_view content);

/// A member of a JSON object that is a list of lists, with no object in it.
struct JsonRows {
  std::size_t offset = 0;  // Of its outer bracket in the text.
  std::int64_t rows = 0;
  std::int64_t first_width = 0;
};

/// `path` has the open elements, outermost first. The last is the list itself.
using RowsHandler = std::function<void(std::span<const Element> path, const JsonRows&)>;

/// Parses one JSON document, or several that are parted by white space or record separators, and
/// shows each value to `handle`. Comments are skipped. Throws InputError with the line of a fault.
///
/// A large matrix would take the parser many seconds. So if there is a `handle_rows`, it is told
/// where each list of lists stands, and the list is not parsed but counts as empty.
void read_json(const Text& text, const ElementHandler& handle, const RowsHandler& handle_rows = {});

/// Writes a value that `read_json` gave as JSON again.
std::string json_source(const Element& value);
/// Quotes a text as JSON, replacing invalid UTF-8.
std::string json_string(std::string_view text);
/// Writes a real number as JSON, always with a fraction or an exponent.
std::string json_number(double number);
/// Writes an amount as JSON: as an exact integer if it is whole.
std::string json_amount(Amount amount);

/// Looks through JSON, without parsing it, for a member whose value passes a test. Returns the
/// text from that value on, which is also what the test gets.
std::optional<std::string_view> find_json_member(
    std::string_view content, std::string_view key,
    const std::function<bool(std::string_view)>& passes);

/// The name of an XML document's outermost element, without its prefix. Empty if the content does
/// not begin as XML does.
std::string_view xml_root(std::string_view content);

/// Parses XML with expat, and shows each element to `handle`. Namespaces are ignored. A document
/// may not define entities, and nothing outside it is ever opened. Throws InputError with the line
/// of a fault.
void read_xml(const Text& text, const ElementHandler& handle);

/// Escapes a user's text for an XML element or an attribute in double quotes. Tabs and line ends
/// are kept; other control characters, most of which XML forbids, become '?'.
std::string xml_escaped(std::string_view text);

/// Formats a number exactly and without an exponent, which GPX does not allow.
std::string xml_decimal(double number);

}  // namespace meguri::internal
