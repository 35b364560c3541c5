#include "io/text/text.hpp"

#include <zlib.h>

#include <array>
#include <boost/locale/encoding.hpp>
#include <cerrno>
#include <fstream>
#include <functional>
#include <iostream>
#include <memory>
#include <new>
#include <optional>
#include <system_error>

#include "io/cells/strings.hpp"

namespace meguri::internal {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  std::string_view advice;
  std::size_t offset = 0;
  std::string_view member{};  // For an archive, part of the name of a file inside it.
};

constexpr std::string_view zip = "PK\3\4";
constexpr std::string_view workbook = "this is a workbook, not a text file; save its sheet as CSV";
constexpr std::string_view image =
    "this is an image, not a text file; list the points that it shows in a CSV file";
constexpr std::string_view document =
    "this is a word processor's document, not a text file; save its table as CSV";
constexpr std::string_view archive = "this is an archive, not a text file; unpack it first";
constexpr std::string_view packed =
    "this is compressed, but not with gzip, the only compression that is read; unpack it first";
constexpr std::string_view data_frame =
    "this is a Parquet or Arrow table, not a text file; save it as CSV";

/// The first match counts.
constexpr auto signatures = std::to_array<Signature>({
    {zip, workbook, 0, "xl/w"},
    {zip, workbook, 0, "opendocument.spreadsheet"},
    {zip, workbook, 0, "Index/Document.iwa"},
    {zip, document, 0, "word/document"},
    {zip, document, 0, "opendocument.text"},
    {zip, workbook, 0, "[Content_Types].xml"},
    {zip, workbook, 0, "docProps/"},
    {zip,
     "this is a KMZ file, which is zipped KML; save it as KML, or unpack it with "
     "unzip -p FILE '*.kml' >places.kml",
     0, ".kml"},
    {zip,
     "this is a zipped shapefile; unpack it, and convert it with ogr2ogr places.geojson FILE.shp",
     0, ".shp"},
    {zip, "this is an archive of NumPy arrays; save the one array with numpy.save", 0, ".npy"},
    {zip, "this is a zip archive, not a text file; unpack it first"},
    {"\xd0\xcf\x11\xe0",
     "this is an old or encrypted workbook or other Office file; save its table as CSV"},
    {"\x89PNG", image},
    {"\xff\xd8\xff", image},
    {"GIF8", image},
    {"II*\0"sv, image},
    {"MM\0*"sv, image},
    {"WEBP", image, 8},
    {"ftyphei", image, 4},
    {"ftypavif", image, 4},
    {"\0\0\x27\x0a"sv,
     "this is a shapefile; convert it with ogr2ogr places.geojson FILE.shp, or export it as "
     "GeoJSON"},
    {"GPKG", "this is a GeoPackage; convert its points with ogr2ogr places.geojson FILE LAYER", 68},
    {"SQLite format 3", "this is an SQLite database; export its table as CSV"},
    {"fgb\3", "this is a FlatGeobuf file; convert it with ogr2ogr places.geojson FILE"},
    {"OSMHeader", "this is an OpenStreetMap extract; export the places to visit as GeoJSON", 6},
    {".FIT", "this is a Garmin FIT file; convert it to GPX, as gpsbabel can", 8},
    {"MsRcf", "this is a Garmin GDB file; export it as GPX"},
    {"AC10", "this is a DWG drawing; export its points as CSV, with the columns x and y"},
    {"PAR1", data_frame},
    {"ARROW1", data_frame},
    {"\x89HDF", "this is an HDF5 file; save its coordinates as CSV"},
    {"MATLAB ", "this is a MATLAB file; save its coordinates as CSV, with writematrix"},
    {"\x80\x04\x95", "this is a Python pickle; save its coordinates as CSV"},
    {"\x80\x05\x95", "this is a Python pickle; save its coordinates as CSV"},

    {"7z\xbc\xaf", archive},
    {"Rar!", archive},
    {"ustar", archive, 257},
    {"BZh", packed},
    {"\xfd\x37zXZ", packed},
    {"\x28\xb5\x2f\xfd", packed},
    {"\x04\x22\x4d\x18", packed},
    {"\x1f\x9d", packed},
    {"BM", image},
    {"P4\n", image},
    {"P5\n", image},
    {"P6\n", image},
});

/// A dBase file has no signature, only a version and a date.
bool is_dbase(std::string_view head) {
  return head.size() > 32 && head[0] == 3 && head[2] >= 1 && head[2] <= 12 && head[3] >= 1 &&
         head[3] <= 31;
}

/// If a file's first bytes show a known kind of file that is not text, returns a message that names
/// the kind and says what to do.
std::optional<Message> binary_kind(std::string_view head) {
  if (head.starts_with("%PDF-")) return "this is a PDF document; copy its table into a CSV file";
  // A table may begin with the letters of a signature, but it has no such control characters.
  const auto is_control = [](unsigned char byte) { return byte < '\t'; };
  if (std::ranges::none_of(head, is_control)) return std::nullopt;
  if (head.starts_with("meguri checkpoint\n"))
    return message("this is a checkpoint; give it to solve with {}", Option::checkpoint);
  for (const auto& [bytes, advice, offset, member] : signatures) {
    if (head.substr(std::min(offset, head.size())).starts_with(bytes) && has_part(head, member))
      return advice;
  }
  if (!is_dbase(head)) return std::nullopt;
  return "this is a dBase table, such as a shapefile has; save it as CSV, or convert the shapefile "
         "with ogr2ogr places.geojson FILE.shp";
}

using namespace std::string_view_literals;

constexpr std::size_t block_bytes = 1 << 16;

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

/// Checks input block by block, and throws as soon as it exceeds a size limit or looks binary.
class InputChecker {
 public:
  explicit InputChecker(std::string_view name) : name_(name) {}

  std::size_t bytes() const { return bytes_; }

  void check_size(std::size_t bytes) const {
    if (bytes > max_text_bytes)
      fail_in(name_, "more than the limit of {} GiB of text", max_text_bytes >> 30);
  }

  void check_block(std::string_view block) {
    if (bytes_ == 0) is_binary_ = is_gzip(block) || block.starts_with(numpy_signature);
    if (bytes_ == 0) is_list_ = has_part(block, "[[");
    check_size(bytes_ += block.size());
    if (is_binary_) return;
    if (const auto kind = bytes_ == block.size() ? binary_kind(block) : std::nullopt)
      fail_at(name_, 0, *kind);
    if (has_part(block, "\0\0\0\0\0\0\0\0"sv))
      fail_in(name_, "this is not a text file; save a spreadsheet as CSV, and unpack an archive");
    const std::size_t end = block.find_last_of("\n\r");
    line_bytes_ = end == npos ? line_bytes_ + block.size() : block.size() - end;
    if (line_bytes_ > max_line_bytes && !is_list_)
      fail_in(name_, "a line is longer than the limit of {} MiB", max_line_bytes >> 20);
  }

 private:
  std::string_view name_;
  std::size_t bytes_ = 0;
  std::size_t line_bytes_ = 0;
  bool is_binary_ = false;
  bool is_list_ = false;  // Programs write a nested list on one line, however long.
};

std::string read_all(std::istream& stream, std::size_t expected_bytes, std::string_view name) {
  InputChecker checker(name);
  checker.check_size(expected_bytes);
  std::string bytes;
  bytes.reserve(expected_bytes);
  std::vector<char> block(block_bytes);
  while (stream.read(block.data(), std::ssize(block)).gcount() > 0) {
    const std::string_view read(block.data(), static_cast<std::size_t>(stream.gcount()));
    checker.check_block(read);
    bytes += read;
  }
  if (stream.bad()) fail_in(name, "the file cannot be read to its end");
  return bytes;
}

std::string read_bytes(const std::filesystem::path& path, std::string_view name) {
  if (path == "-") return read_all(std::cin, 0, name);
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) fail_in(name, "this is a folder, not a file");
  std::ifstream file(path, std::ios::binary);
  if (!file) fail_in(name, "cannot open it: {}", std::generic_category().message(errno));
  const std::size_t size = std::filesystem::file_size(path, error);
  return read_all(file, error ? 0 : size, name);
}

/// Decompresses all gzip members. Calls `consume` with each block of output and the number of
/// compressed bytes read so far.
void inflate_all(std::string& compressed, std::string_view name,
                 const std::function<void(std::string_view, std::size_t)>& consume) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::vector<char> block(block_bytes);
  for (std::size_t used = 0;;) {
    const auto offered = static_cast<uInt>(std::min(block_bytes, compressed.size() - used));
    stream.next_in = reinterpret_cast<Bytef*>(compressed.data() + used);
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block_bytes;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      fail_in(name, "the gzip file is damaged or cut short");
    used += offered - stream.avail_in;
    consume({block.data(), block_bytes - stream.avail_out}, used);
    if (status != Z_STREAM_END) continue;
    if (compressed.find_first_not_of('\0', used) == npos) return;
    inflateReset(&stream);
  }
}

/// Decompresses in two passes. The first only checks the limits and discards its output, so that an
/// oversized file is rejected without using memory.
std::string decompress(std::string& compressed, std::string_view name) {
  InputChecker checker(name);
  inflate_all(compressed, name, [&](std::string_view block, std::size_t used) {
    checker.check_block(block);
    if (checker.bytes() > std::max(gzip_ratio_free_bytes, max_gzip_ratio * used)) {
      fail_in(
          name,
          "it unpacks to more than the limit of {} times its size; if it is sound, gunzip it first",
          max_gzip_ratio);
    }
  });
  std::string text;
  text.reserve(checker.bytes());
  inflate_all(compressed, name,
              [&](std::string_view block, std::size_t /*used*/) { text += block; });
  return text;
}

/// Detects UTF-16 or UTF-32 from the byte-order mark or the zero bytes of the first character.
/// Returns an empty string for 8-bit text.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return {};
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\xff\xfe") || bytes[1] == '\0') return "UTF-16LE";
  return bytes.starts_with("\xfe\xff") || bytes[0] == '\0' ? "UTF-16BE" : "";
}

/// The code page that an XML declaration names, if the text is not UTF-8 in spite of it.
std::string declared_encoding(std::string_view bytes) {
  constexpr std::size_t longest_declaration = 200;
  std::string_view head = trimmed(bytes.substr(0, longest_declaration));
  head = head.substr(0, head.starts_with("<?xml") ? head.find("?>") : 0);
  const std::size_t quote = head.find_first_of("\"'", head.find("encoding"));
  if (quote == npos) return {};
  head.remove_prefix(quote + 1);
  const std::string name = upper_case(head.substr(0, head.find_first_of("\"'")));
  if (name.starts_with("UTF") || name.ends_with("ASCII") || is_utf8(bytes)) return {};
  return name == "ISO-8859-1" ? "Windows-1252" : name;  // As browsers take it.
}

void decode(Text& text, const std::string& encoding) {
  namespace conv = boost::locale::conv;
  try {
    text.content = conv::to_utf<char>(text.content, encoding, conv::stop);
  } catch (const conv::invalid_charset_error&) {
    fail_in(text.name, "there is no encoding {}; 'iconv -l' lists them", quoted_text(encoding));
  } catch (const conv::conversion_error&) {
    fail_in(text.name, "this is not text in {}{}; name its encoding with {}",
            text.is_encoding_guessed ? "UTF-8 or " : "", printable(encoding), Option::encoding);
  }
}

}  // namespace

Text load_text(const std::filesystem::path& path, const std::string& encoding) {
  Text text = load_text_or_array(path, encoding);
  if (text.content.starts_with(numpy_signature))
    fail_in(text.name, "this is a NumPy array, not a text file; save it with numpy.savetxt");
  return text;
}

Text load_text_or_array(const std::filesystem::path& path, const std::string& encoding) {
  Text text{input_name(path), {}};
  std::string& content = text.content;
  content = read_bytes(path, text.name);
  if (is_gzip(content)) {
    content = decompress(content, text.name);  // gzip's checksum detects garbled input.
  } else if (may_be_garbled(path, content.size())) {
    fail_in(
        text.name,
        "Open MPI 5 can garble this much forwarded input; name a file, or pipe it through gzip");
  }
  if (content.starts_with(numpy_signature)) return text;
  std::string known = encoding.empty() ? wide_encoding(content) : encoding;
  if (known.empty()) known = declared_encoding(content);
  if (!known.empty()) decode(text, known);
  std::size_t start = 0;
  while (content.compare(start, byte_order_mark.size(), byte_order_mark) == 0)
    start += byte_order_mark.size();
  content.erase(0, start);
  text.is_encoding_guessed = !is_utf8(content);
  if (text.is_encoding_guessed) decode(text, "Windows-1252");
  while (content.ends_with('\x1a')) content.pop_back();  // The end-of-file mark of DOS.
  if (trimmed(content).empty()) fail_in(text.name, "the file is empty");
  return text;
}

}  // namespace meguri::internal
