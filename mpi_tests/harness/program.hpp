#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "harness/files.hpp"
#include "model/types.hpp"

namespace meguri::internal::test {

/// The exit status and the output of a command.
struct Printed {
  int status = -1;
  std::string out;
  std::string err;

  /// Standard error without the boxes in which Open MPI reports an exit status.
  std::string own_err() const;
  /// The N of `length N`, which must be the last line of standard output.
  Amount amount() const;
  Length length() const { return static_cast<Length>(amount()); }
};

std::string shell_word(const std::filesystem::path& path);

/// Runs the built program in a folder of its own.
class ProgramTest : public testing::Test {
 protected:
  /// The shell command that starts the program: directly for 0 ranks, otherwise under mpirun.
  static std::string command(int ranks);
  static std::string launcher(int ranks);

  bool is_open_mpi() const;

  Printed shell(const std::string& script) const;
  Printed run(const std::string& arguments, int ranks = 0) const;
  /// Starts the program under that launcher, with standard error in the file `log`. When the
  /// command `ready` succeeds it runs `then`, in which $! is the launcher, and the file pid.R holds
  /// the process of rank R.
  Printed meddle(const std::string& launcher, const std::string& arguments,
                 const std::string& ready, const std::string& then) const;
  /// Writes `cities.tsp`.
  void generate(City cities) const;
  /// Expects exit status 2 and a one-line error message that contains `cause`.
  void expect_refusal(const std::string& arguments, const std::string& cause, int ranks = 0) const;

  Scratch scratch;
};

}  // namespace meguri::internal::test
