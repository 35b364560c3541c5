#include "model/message.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <memory>

namespace meguri {
namespace internal {
namespace {

/// How C++ and Python write an option's value.
enum class ValueKind : std::uint8_t {
  text,
  number,
  yes_or_no,
  on,  // A switch, which has no value.
  enumerator,
  none,  // A value is only an example for the program.
};

struct OptionNames {
  Option option;
  std::string_view flag;
  std::string_view in_cpp;
  /// A keyword with its '=', or else a key of `reading`. Empty if Python lacks the option.
  std::string_view in_python;
  ValueKind kind = ValueKind::text;
  std::string_view enumeration{};
};

constexpr auto option_names = std::to_array<OptionNames>({
    {Option::x, "--x", "ReadOptions::x", "x"},
    {Option::y, "--y", "ReadOptions::y", "y"},
    {Option::z, "--z", "ReadOptions::z", "z"},
    {Option::latitude, "--lat", "ReadOptions::latitude", "lat"},
    {Option::longitude, "--lon", "ReadOptions::longitude", "lon"},
    {Option::id, "--id", "ReadOptions::id", "id"},
    {Option::visit_cost, "--visit-cost", "ReadOptions::visit_cost", "visit_cost"},
    {Option::delimiter, "--delimiter", "ReadOptions::delimiter", "delimiter"},
    {Option::decimal, "--decimal", "ReadOptions::decimal", "decimal"},
    {Option::comment, "--comment", "ReadOptions::comment", "comment"},
    {Option::encoding, "--encoding", "ReadOptions::encoding", "encoding"},
    {Option::header, "--header", "ReadOptions::has_header", "header", ValueKind::yes_or_no},
    {Option::format, "--format", "ReadOptions::format", "format", ValueKind::enumerator,
     "TableKind"},
    {Option::costs, "--costs", "ReadOptions::costs", "costs"},
    {Option::cost_column, "--cost-column", "ReadOptions::cost_column", "cost_column"},
    {Option::node, "--node", "ReadOptions::node", "node"},
    {Option::directed, "--directed", "EdgeOptions::is_directed", "directed", ValueKind::on},
    {Option::via_paths, "--via-paths", "EdgeOptions::via_paths", "via_paths", ValueKind::on},
    {Option::no_edge, "--no-edge", "Instance::with_no_edge or EdgeOptions::no_edge",
     "no_edge=", ValueKind::number},
    {Option::cost_unit, "--cost-unit", "Instance::with_cost_unit or ReadOptions::cost_unit",
     "cost_unit=", ValueKind::enumerator, "CostUnit"},
    {Option::metric, "--metric", "ReadOptions::metric", "metric=", ValueKind::enumerator, "Norm"},
    {Option::salesmen, "--salesmen", "Goal::salesmen", "salesmen=", ValueKind::number},
    {Option::objective, "--objective", "Goal::objective", "objective=", ValueKind::enumerator,
     "Objective"},
    {Option::open, "--open", "Goal::is_open", "open="},
    {Option::start, "--start", "Goal::start", "start=", ValueKind::number},
    {Option::end, "--end", "Goal::end", "end=", ValueKind::number},
    {Option::departure, "--depart", "Goal::departure", "depart="},
    {Option::method, "--method", "Options::method", "method="},
    {Option::parameters, "--set", "Options::parameters", ""},
    {Option::slaves, "--slaves", "Options::slaves", "slaves=", ValueKind::number},
    {Option::speeds, "--speeds", "Options::speeds", ""},
    {Option::checkpoint, "--checkpoint", "Options::checkpoint", ""},
    {Option::output, "-o", "write_tour", "", ValueKind::none},
    {Option::plot, "--plot", "write_plot", "", ValueKind::none},
    {Option::report, "--report", "write_report", "", ValueKind::none},
});
static_assert(option_names.size() == static_cast<std::size_t>(Option::list_of_methods));

const OptionNames& names_of(Option option) {
  return *std::ranges::find(option_names, option, &OptionNames::option);
}

std::string as_flag(const OptionNames& names, const std::string& value) {
  if (value.empty()) return std::string(names.flag);
  return fmt::format("{} {}", names.flag, value == "#" ? "'#'" : value);
}

std::string as_member(const OptionNames& names, const std::string& value) {
  if (value.empty() || names.kind == ValueKind::none) return std::string(names.in_cpp);
  if (names.kind == ValueKind::yes_or_no)
    return fmt::format("{} = {}", names.in_cpp, value == "yes");
  if (names.kind == ValueKind::enumerator)
    return fmt::format("{} = {}::{}", names.in_cpp, names.enumeration, value);
  return fmt::format("{0} = {2}{1}{2}", names.in_cpp, value,
                     names.kind == ValueKind::text ? "\"" : "");
}

std::string as_keyword(const OptionNames& names, const std::string& value) {
  if (names.in_python.empty()) return "the program's " + as_flag(names, value);
  const bool is_keyword = names.in_python.ends_with('=');
  if (names.kind == ValueKind::on) return fmt::format("reading={{'{}': True}}", names.in_python);
  if (value.empty())
    return is_keyword ? std::string(names.in_python)
                      : fmt::format("reading['{}']", names.in_python);
  const std::string literal = names.kind == ValueKind::number      ? value
                              : names.kind != ValueKind::yes_or_no ? "'" + value + "'"
                              : value == "yes"                     ? "True"
                                                                   : "False";
  return is_keyword ? std::string(names.in_python) + literal
                    : fmt::format("reading={{'{}': {}}}", names.in_python, literal);
}

std::string spelled_option(Option option, const std::string& value, Front front) {
  if (option == Option::list_of_methods)
    return front == Front::program ? "'meguri methods'" : "The manual's methods.md";
  const OptionNames& names = names_of(option);
  return front == Front::program  ? as_flag(names, value)
         : front == Front::python ? as_keyword(names, value)
                                  : as_member(names, value);
}

/// Appends a mention to a text that ends in one, as in `reading={'x': '2', 'y': '3'}`.
void append_to_list(std::string& text, std::string_view next) {
  constexpr std::string_view dictionary = "reading={";
  if (text.ends_with('}') && next.starts_with(dictionary)) {
    text.pop_back();
    next.remove_prefix(dictionary.size());
  }
  text.append(", ").append(next);
}

}  // namespace

bool Message::mentions(Option option) const {
  return std::ranges::find(mentions_, option, &Mention::option) != mentions_.end();
}

Message& Message::operator+=(const Message& tail) {
  for (const Mention& added : std::vector(tail.mentions_))  // The tail may be this message.
    mentions_.push_back({text_.size() + added.offset, added.option, added.value});
  text_ += tail.text_;
  return *this;
}

Message mention(Option option, std::string value) {
  Message result(option);
  result.mentions_[0].value = std::move(value);
  return result;
}

Message mention(Option option, std::int64_t value) {
  return mention(option, std::to_string(value));
}

std::string spelled(const Message& message, Front front) {
  std::string text;
  std::size_t done = 0;
  for (const auto& [offset, option, value] : message.mentions_) {
    const std::string between = message.text_.substr(done, offset - done);
    const std::string name = spelled_option(option, value, front);
    if (between == " " && !text.empty() && front != Front::program) {
      append_to_list(text, name);
    } else {
      text += between + name;
    }
    done = offset;
  }
  return text.append(message.text_, done);
}

std::vector<std::string> spelled(const std::vector<Message>& messages, Front front) {
  std::vector<std::string> texts;
  texts.reserve(messages.size());
  for (const Message& each : messages) texts.push_back(spelled(each, front));
  return texts;
}

Message message_of(const std::exception& error) {
  const auto* refusal = dynamic_cast<const InputError*>(&error);
  return refusal != nullptr && refusal->message_ ? *refusal->message_ : Message(error.what());
}

std::string MessageWriter::take(const Message& part) {
  std::string text = part.text_;
  for (std::size_t before = 0; const Message::Mention& each : part.mentions_) {
    text.insert(each.offset + before++, 1, filler_);
    written_.mentions_.push_back(each);
  }
  return text;
}

/// fmt does not say where it puts an argument. So the text is formatted twice, with different
/// fillers, and the mentions stand where the two differ. No text of the user's can pass for one.
Message MessageWriter::write_erased(fmt::string_view format, fmt::format_args args) {
  std::string first = fmt::vformat(format, args);
  if (written_.mentions_.empty()) return first;
  written_ = {};
  ++filler_;
  const std::string second = fmt::vformat(format, args);
  for (std::size_t at = 0, found = 0; at < first.size(); ++at) {
    if (first[at] == second[at]) {
      written_.text_ += first[at];
    } else {
      written_.mentions_[found++].offset = written_.text_.size();
    }
  }
  return std::move(written_);
}

}  // namespace internal

InputError::InputError(const internal::Message& message)
    : std::runtime_error(spelled(message, internal::Front::library)),
      message_(std::make_shared<const internal::Message>(message)) {}

}  // namespace meguri
