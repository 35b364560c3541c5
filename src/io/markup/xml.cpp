#include "io/markup/markup.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <exception>
#include <memory>
#include <new>

#include "io/cells/strings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Turns the events of expat into elements.
class XmlReader {
 public:
  XmlReader(const Text& text, const ElementHandler& handle) : text_(text), builder_(text, handle) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), callback<&XmlReader::open>, callback<&XmlReader::close>);
    XML_SetCharacterDataHandler(parser_.get(), callback<&XmlReader::append>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), callback<&XmlReader::check_document_type>);
    XML_SetSkippedEntityHandler(parser_.get(), callback<&XmlReader::refuse_entity>);
  }

  void read() {
    // XML forbids blank lines before its declaration, but templates often leave some.
    std::string_view rest = trimmed(text_.content);
    skipped_lines_ = std::count(std::string_view(text_.content).begin(), rest.begin(), '\n');
    while (!rest.empty()) {
      const std::string_view block = rest.substr(0, max_line_bytes);
      rest.remove_prefix(block.size());
      if (XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()),
                    static_cast<int>(rest.empty())) != XML_STATUS_OK)
        fail();
    }
  }

 private:
  /// Lets expat call a member. An exception must not pass through C, so it is kept for `fail`.
  template <auto Member, class... Arguments>
  static void callback(void* data, Arguments... arguments) {
    XmlReader& reader = *static_cast<XmlReader*>(data);
    if (reader.failure_) return;
    try {
      (reader.*Member)(arguments...);
    } catch (...) {
      reader.failure_ = std::current_exception();
      XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
  }

  LineNumber line() const {
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
    return skipped_lines_ + static_cast<LineNumber>(XML_GetCurrentLineNumber64(parser_.get()));
#else
    return skipped_lines_ + static_cast<LineNumber>(XML_GetCurrentLineNumber(parser_.get()));
#endif
  }

  [[noreturn]] void fail() const {
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error error = XML_GetErrorCode(parser_.get());
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
        error == XML_ERROR_UNCLOSED_CDATA_SECTION)
      fail_at(text_.name, line(), "the XML ends too soon; the file may be cut short");
    fail_at(text_.name, line(), "this is not valid XML: {}{}", XML_ErrorString(error),
            error == XML_ERROR_INVALID_TOKEN ? "; in a text, write & as &amp; and < as &lt;" : "");
  }

  void open(const char* name, const char** attributes) {
    const LineNumber here = line();
    builder_.open({Element::Kind::object, std::string(without_prefix(name)), "", here});
    for (std::size_t at = 0; attributes[2 * at] != nullptr; ++at) {
      if (at == max_properties)
        fail_at(text_.name, here, "more than the limit of {} attributes", max_properties);
      if (std::string_view(attributes[2 * at]).starts_with("xmlns")) continue;
      builder_.attach({Element::Kind::text, std::string(without_prefix(attributes[2 * at])),
                       attributes[2 * at + 1], here});
    }
  }

  void close(const char* /*name*/) { builder_.close(); }

  void append(const char* text, int size) {
    builder_.append_text({text, static_cast<std::size_t>(size)});
  }

  /// Entities and default attributes, which can multiply a document's size, are all defined here.
  void check_document_type(const char* /*name*/, const char* /*system*/, const char* /*public*/,
                           int has_definitions) {
    if (has_definitions == 0) return;
    fail_at(text_.name, line(),
            "a DOCTYPE that defines entities or other markup is not read; remove it, and write "
            "out what its entities stand for");
  }

  void refuse_entity(const char* name, int /*is_parameter*/) {
    fail_at(text_.name, line(), "the entity {} is not defined", quoted_text(name));
  }

  const Text& text_;
  ElementBuilder builder_;
  // The text is UTF-8 by now, whatever its declaration says.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  LineNumber skipped_lines_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::string_view xml_root(std::string_view content) {
  for (content = trimmed(content); content.starts_with('<');) {
    const bool is_document_type = upper_case(content.substr(0, 9)) == "<!DOCTYPE";
    if (is_document_type || !(content.starts_with("<?") || content.starts_with("<!--"))) {
      content = trimmed(content.substr(is_document_type ? 9 : 1));
      return without_prefix(content.substr(0, content.find_first_of(" \t\r\n/>[")));
    }
    const std::string_view end = content.starts_with("<?") ? "?>" : "-->";
    const std::size_t at = content.find(end);
    if (at == npos) break;
    content = trimmed(content.substr(at + end.size()));
  }
  return {};
}

void read_xml(const Text& text, const ElementHandler& handle) { XmlReader(text, handle).read(); }

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (std::size_t at = 0; (at = text.find_first_of("<>&\"\t\n\r")) != npos;) {
    const char letter = text[at];
    escaped += printable(text.substr(0, at));
    escaped += letter == '<'   ? "&lt;"
               : letter == '>' ? "&gt;"
               : letter == '&' ? "&amp;"
               : letter == '"' ? "&quot;"
                               : fmt::format("&#{};", static_cast<int>(letter));
    text.remove_prefix(at + 1);
  }
  return escaped + printable(text);
}

std::string xml_decimal(double number) {
  std::array<char, 400> digits;  // Enough for the largest and the smallest double.
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number,
                                       std::chars_format::fixed)
                             .ptr};
}

}  // namespace meguri::internal
