#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/cells/strings.hpp"
#include "io/read/costs/cost_file.hpp"
#include "io/read/costs/cost_rows.hpp"
#include "io/read/instance_format.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

static_assert(std::endian::native == std::endian::little);

template <class Number>
double number_at(const char* bytes, bool is_big_endian) {
  std::array<char, sizeof(Number)> copy{};
  std::memcpy(copy.data(), bytes, copy.size());
  if (is_big_endian) std::ranges::reverse(copy);
  return static_cast<double>(std::bit_cast<Number>(copy));
}

double half_at(const char* bytes, bool is_big_endian) {
  const auto bits = static_cast<int>(number_at<std::uint16_t>(bytes, is_big_endian));
  const int exponent = (bits >> 10) & 31;
  const int fraction = bits & 1023;
  if (exponent == 31 && fraction != 0) return empty_cell;
  const double size = exponent == 31  ? infinity
                      : exponent == 0 ? std::ldexp(fraction, -24)
                                      : std::ldexp(1024 + fraction, exponent - 25);
  return bits >> 15 != 0 ? -size : size;
}

struct NumberType {
  std::string_view name;  // Its kind, and its size in bytes.
  double (*read)(const char* bytes, bool is_big_endian);
};

constexpr auto number_types = std::to_array<NumberType>({
    {"f8", number_at<double>},
    {"f4", number_at<float>},
    {"f2", half_at},
    {"i8", number_at<std::int64_t>},
    {"i4", number_at<std::int32_t>},
    {"i2", number_at<std::int16_t>},
    {"i1", number_at<std::int8_t>},
    {"u8", number_at<std::uint64_t>},
    {"u4", number_at<std::uint32_t>},
    {"u2", number_at<std::uint16_t>},
    {"u1", number_at<std::uint8_t>},
});

/// What follows a key in the header, which is a Python dictionary.
std::string_view value_of(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  return colon == npos ? "" : trimmed(header.substr(colon + 1));
}

std::vector<std::int64_t> shape_in(std::string_view header) {
  const std::string_view tuple = value_of(header, "shape");
  std::vector<std::int64_t> shape;
  if (!tuple.starts_with('(')) return shape;
  for (const std::string_view size : split(tuple.substr(1, tuple.find(')') - 1), ',')) {
    if (!size.empty()) shape.push_back(parse_integer(size).value_or(0));
  }
  while (shape.size() > 2 && shape[0] == 1) shape.erase(shape.begin());  // A batch of one.
  return shape;
}

/// Parses a .npy file with two dimensions. Throws InputError.
CostRows numpy_rows(const Text& file) {
  const auto require = [&](bool holds, std::string_view cause) {
    if (!holds) fail_at(file.name, 0, cause);
  };
  constexpr std::string_view cut_short = "the NumPy file is damaged or cut short";
  std::string_view rest = std::string_view(file.content).substr(numpy_signature.size());
  require(rest.size() >= 6, cut_short);
  const bool is_short = rest[0] == 1;  // The first version has two bytes for the header's size.
  const auto header_bytes = static_cast<std::size_t>(
      (is_short ? number_at<std::uint16_t> : number_at<std::uint32_t>)(rest.data() + 2, false));
  rest.remove_prefix(is_short ? 4 : 6);
  require(header_bytes <= rest.size(), cut_short);
  const std::string_view header = rest.substr(0, header_bytes);
  rest.remove_prefix(header_bytes);

  const std::string_view descr = value_of(header, "descr");  // Such as '<f8'.
  const auto* type = std::ranges::find(
      number_types, descr.size() > 4 && descr[4] == descr[0] ? descr.substr(2, 2) : "",
      &NumberType::name);
  require(type != number_types.end(),
          "the array does not hold plain numbers; save array.astype(float)");
  const std::vector<std::int64_t> shape = shape_in(header);
  require(shape.size() == 2,
          fmt::format("the array has {}, but a matrix or a list of points has two",
                      counted(count(shape), "dimension", "dimensions")));
  require(shape[0] >= 1 && shape[1] >= 1 && shape[0] <= max_cities,
          fmt::format("the array must have from 1 to {} rows, and some columns", max_cities));
  check_matrix_size(file.name, shape[1]);
  const auto [height, width] = std::pair<std::size_t, std::size_t>(shape[0], shape[1]);
  const auto item = static_cast<std::size_t>(type->name[1] - '0');
  require(rest.size() >= height * width * item, cut_short);

  const bool is_by_columns = value_of(header, "fortran_order").starts_with("True");
  CostRows rows{file.name};
  rows.values.reserve(height * width);
  for (std::size_t row = 0; row < height; ++row) {
    rows.begin_row(0);
    for (std::size_t column = 0; column < width; ++column) {
      const std::size_t at = is_by_columns ? column * height + row : row * width + column;
      const double value = type->read(rest.data() + at * item, descr[1] == '>');
      if (value < -max_real_number)
        fail_in(file.name, "row {}, column {} is {}, which is no cost", row + 1, column + 1, value);
      rows.values.push_back(value <= max_real_number ? value : infinity);
    }
    rows.end_row();
  }
  return rows;
}

bool is_numpy_array(std::string_view content) { return content.starts_with(numpy_signature); }

Input read_numpy_array(Text file, const ReadOptions& options, Purpose purpose) {
  CostRows rows = numpy_rows(file);
  std::string().swap(file.content);
  return read_array(std::move(rows), options, purpose);
}

}  // namespace

InstanceFormat numpy_array_instance_format() { return {is_numpy_array, read_numpy_array}; }

}  // namespace meguri::internal
