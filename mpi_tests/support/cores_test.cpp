#include "support/cores.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "harness/files.hpp"

namespace meguri::internal::test {
namespace {

class Quota : public testing::Test {
 protected:
  void write(const std::string& path, const std::string& text) const {
    std::filesystem::create_directories((root_.folder() / path).parent_path());
    root_.write(path, text);
  }
  std::optional<double> quota() const { return quota_of_cores(root_.folder()); }

 private:
  Scratch root_;
};

TEST_F(Quota, IsTheLeastOfAGroupAndItsAncestors) {
  EXPECT_EQ(quota(), std::nullopt);
  write("proc/self/cgroup", "0::/jobs/one\n");
  write("sys/fs/cgroup/jobs/one/cpu.max", "max 100000\n");
  EXPECT_EQ(quota(), std::nullopt);
  write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  write("sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
  EXPECT_EQ(quota(), 2.5);
}

TEST_F(Quota, IsFoundInAContainerOfVersionOne) {
  write("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(quota(), std::nullopt);
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  EXPECT_EQ(quota(), 3);
}

}  // namespace
}  // namespace meguri::internal::test
