#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace meguri {

/// The whole of a file, or of standard input for `-`: unpacked if it is gzip, converted if it is
/// UTF-16, and without a byte-order mark. An InputError calls it `name`.
std::string load_text(const std::filesystem::path& path, std::string_view name);

}  // namespace meguri
