#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "core/types.hpp"
#include "support/files.hpp"

namespace meguri::internal::test {

struct Printed {
  int status = -1;
  std::string out;
  std::string err;

  /// From the last line of standard output, `length N`.
  Amount amount() const;
  Length length() const { return static_cast<Length>(amount()); }
};

std::string shell_word(const std::filesystem::path& path);

/// Runs the built program in a folder of its own.
class ProgramTest : public testing::Test {
 protected:
  /// The shell's words that start the program: by itself for 0 ranks, otherwise under mpirun.
  static std::string command(int ranks);
  static std::string launcher(int ranks);

  Printed shell(const std::string& script) const;
  Printed run(const std::string& arguments, int ranks = 0) const;
  /// Writes `cities.tsp`.
  void generate(City cities) const;
  /// Expects exit status 2 and one line that holds `cause`.
  void expect_refusal(const std::string& arguments, const std::string& cause, int ranks = 0) const;

  Scratch scratch;
};

}  // namespace meguri::internal::test
