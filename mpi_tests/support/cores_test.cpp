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
  write("proc/self/mountinfo", "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n");
  write("sys/fs/cgroup/jobs/one/cpu.max", "max 100000\n");
  EXPECT_EQ(quota(), std::nullopt);
  write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  write("sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
  EXPECT_EQ(quota(), 2.5);
}

TEST_F(Quota, IsFoundInAContainerOfVersionOne) {
  write("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n");
  write("proc/self/mountinfo",
        "37 36 0:33 /docker/abc /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(quota(), std::nullopt);
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  EXPECT_EQ(quota(), 3);
}

TEST_F(Quota, IsFoundInAMountOfAnyNameAndBelowItsTop) {
  write("proc/self/cgroup", "4:cpuacct,cpu:/docker/abc/job\n0::/\n");
  write(
      "proc/self/mountinfo",
      "36 35 0:32 / /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
      "37 35 0:33 /docker/abc /sys/fs/cgroup/cpu,cpuacct ro master:9 - cgroup x rw,cpuacct,cpu\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  EXPECT_EQ(quota(), 3);
  write("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(quota(), 0.5);
}

}  // namespace
}  // namespace meguri::internal::test
