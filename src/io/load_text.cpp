#include "io/load_text.hpp"

#include <fmt/format.h>

#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filtering_stream.hpp>
#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <fstream>
#include <iostream>
#include <system_error>
#include <vector>

#include "core/input_error.hpp"

namespace meguri {
namespace {

constexpr std::size_t max_text_bytes = std::size_t{8} << 30;

[[noreturn]] void refuse(std::string_view name, std::string_view cause) {
  throw InputError(fmt::format("{}: {}", name, cause));
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

std::string read_all(std::istream& stream, std::size_t expected_bytes, std::string_view name) {
  std::string bytes;
  bytes.reserve(std::min(expected_bytes, max_text_bytes));
  std::vector<char> block(1 << 16);
  while (stream.read(block.data(), std::ssize(block)).gcount() > 0) {
    const std::string_view read(block.data(), static_cast<std::size_t>(stream.gcount()));
    bytes += read;
    if (!is_gzip(bytes) && read.find(std::string_view("\0\0\0", 3)) != std::string_view::npos) {
      refuse(name, "this is not a text file");
    }
    if (std::max(expected_bytes, bytes.size()) > max_text_bytes) {
      refuse(name, fmt::format("more than the limit of {} GiB of text", max_text_bytes >> 30));
    }
  }
  if (stream.bad()) refuse(name, "the file is damaged or cannot be read to its end");
  return bytes;
}

std::string read_bytes(const std::filesystem::path& path, std::string_view name) {
  if (path == "-") return read_all(std::cin, 0, name);
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) refuse(name, "this is a folder, not a file");
  std::ifstream file(path, std::ios::binary);
  if (!file) refuse(name, "cannot open it: " + std::generic_category().message(errno));
  const std::size_t size = std::filesystem::file_size(path, error);
  return read_all(file, error ? 0 : size, name);
}

std::string unpack(const std::string& packed, std::string_view name) {
  boost::iostreams::filtering_istream stream;
  stream.push(boost::iostreams::gzip_decompressor());
  stream.push(boost::iostreams::array_source(packed.data(), packed.size()));
  return read_all(stream, 0, name);
}

std::string from_utf16(std::string_view bytes, bool is_big_endian) {
  std::u16string units(bytes.size() / 2, 0);
  for (std::size_t at = 0; at < units.size(); ++at) {
    const auto first = static_cast<unsigned char>(bytes[2 * at]);
    const auto second = static_cast<unsigned char>(bytes[2 * at + 1]);
    units[at] = static_cast<char16_t>(is_big_endian ? first << 8 | second : second << 8 | first);
  }
  return boost::locale::conv::utf_to_utf<char>(units);
}

}  // namespace

std::string load_text(const std::filesystem::path& path, std::string_view name) {
  std::string text = read_bytes(path, name);
  if (is_gzip(text)) text = unpack(text, name);
  if (text.starts_with("\xff\xfe") || (text.size() > 1 && text[1] == '\0')) {
    text = from_utf16(text, false);
  } else if (text.starts_with("\xfe\xff") || text.starts_with('\0')) {
    text = from_utf16(text, true);
  }
  while (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  return text;
}

}  // namespace meguri
