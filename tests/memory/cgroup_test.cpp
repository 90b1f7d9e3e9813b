// The limits of control groups, read from trees that stand in for /proc and /sys.
#include "support/cgroup.hpp"

#include <cmath>

#include "../common/scratch_folder.hpp"

namespace zerodim::core {
namespace {

class Cgroups : public testing::Test {
 protected:
  static constexpr const char* kNoLimit = "9223372036854771712";

  void mount_version_2(const std::string& group, const std::string& top = "/") {
    root_.write("/proc/self/cgroup", "0::" + group + "\n");
    root_.write("/proc/self/mountinfo", "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 22 0:26 " + top +
                                            " /cg rw,nosuid shared:4 master:1 - cgroup2 cgroup2 rw\n");
  }

  /// Beside version 2, which then has no memory controller.
  void mount_version_1(const std::string& group, const std::string& top = "/") {
    root_.write("/proc/self/cgroup", "0::/\n5:cpu,cpuacct:/other\n4:blkio,memory:" + group + "\n1:pids:/\n");
    root_.write("/proc/self/mountinfo",
                "30 22 0:26 / /unified rw - cgroup2 cgroup2 rw\n"
                "31 22 0:27 / /cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
                "32 22 0:28 " +
                    top + " /cg rw - cgroup cgroup rw,blkio,memory\n");
  }

  void group_2(const std::string& path, const std::string& limit, int usage, const std::string& stat = "") {
    root_.write("/cg" + path + "/memory.max", limit + "\n");
    root_.write("/cg" + path + "/memory.high", "max\n");
    root_.write("/cg" + path + "/memory.current", std::to_string(usage) + "\n");
    root_.write("/cg" + path + "/memory.stat", stat);
  }

  void group_1(const std::string& path, const std::string& limit, int usage, const std::string& stat = "") {
    root_.write("/cg" + path + "/memory.limit_in_bytes", limit + "\n");
    root_.write("/cg" + path + "/memory.usage_in_bytes", std::to_string(usage) + "\n");
    root_.write("/cg" + path + "/memory.stat", stat);
  }

  CgroupLimits limits() const { return CgroupLimits(1e12, root_.path()); }
  double room() const { return limits().room(HUGE_VAL); }

  ScratchFolder root_;
};

TEST_F(Cgroups, NeedNotExistOrHaveLimits) {
  EXPECT_EQ(room(), HUGE_VAL);
  mount_version_2("/job");
  group_2("/job", "max", 100);
  EXPECT_EQ(room(), HUGE_VAL);
  mount_version_1("/job");
  group_1("/job", kNoLimit, 100);
  EXPECT_EQ(room(), HUGE_VAL);
}

TEST_F(Cgroups, TheAncestorWithTheLeastRoomCounts) {
  mount_version_2("/slurm/job:7/step");
  group_2("/slurm", "9000", 8700);
  group_2("/slurm/job:7", "1000", 200);
  group_2("/slurm/job:7/step", "max", 100);
  group_2("/slurm/sibling", "10", 0);
  EXPECT_EQ(room(), 300);
  group_2("/slurm", "9000", 200);
  EXPECT_EQ(room(), 800);
  root_.write("/cg/slurm/job:7/step/memory.high", "600\n");
  EXPECT_EQ(room(), 500);
}

TEST_F(Cgroups, AncestorsOfVersion1CountIfTheyAreHierarchical) {
  mount_version_1("/slurm/job/step");
  group_1("", kNoLimit, 5000);
  group_1("/slurm", "2000", 1900);
  group_1("/slurm/job", "1000", 200);
  group_1("/slurm/job/step", kNoLimit, 100);
  EXPECT_EQ(room(), 100);
  root_.write("/cg/slurm/memory.use_hierarchy", "0\n");
  EXPECT_EQ(room(), 800);
}

TEST_F(Cgroups, PageCacheIsFreeButSharedMemoryIsNot) {
  mount_version_2("/");
  group_2("", "1000", 990,
          "anon 100\nfile 880\nshmem 300\ninactive_file 500\nactive_file 80\nslab_reclaimable 7\n");
  EXPECT_EQ(room(), 597);
  EXPECT_EQ(limits().room(11), 597);
  EXPECT_EQ(limits().room(10), 10);
  mount_version_1("/");
  group_1("", "1000", 990,
          "inactive_file 1\ntotal_cache 880\ntotal_inactive_file 400\ntotal_active_file 80\n");
  EXPECT_EQ(room(), 490);
  root_.write("/cg/memory.kmem.usage_in_bytes", "30\n");
  EXPECT_EQ(room(), 520);
}

TEST_F(Cgroups, UsageIsReadAfreshAndMayExceedTheLimit) {
  mount_version_2("/");
  group_2("", "1000", 100);
  const CgroupLimits found = limits();
  EXPECT_EQ(found.room(HUGE_VAL), 900);
  group_2("", "1000", 1100);
  EXPECT_EQ(found.room(HUGE_VAL), 0);
}

TEST_F(Cgroups, AContainerMountsOnlyItsOwnGroup) {
  group_1("", "1000", 100);
  group_1("/inner", "500", 100);
  group_1("/docker", "10", 0);
  mount_version_1("/docker/abc", "/docker/abc");
  EXPECT_EQ(room(), 900);
  mount_version_1("/docker/abc/inner", "/docker/abc");
  EXPECT_EQ(room(), 400);
  // The host's name of the group leads nowhere under the mount.
  mount_version_1("/docker/abc");
  EXPECT_EQ(room(), 900);
  group_1("", kNoLimit, 100, "hierarchical_memory_limit 700\n");
  EXPECT_EQ(room(), 600);

  group_2("", "2000", 100);
  mount_version_2("/kubepods/pod/abc");
  EXPECT_EQ(room(), 1900);
  mount_version_2("/../elsewhere");
  EXPECT_EQ(room(), HUGE_VAL);
}

TEST_F(Cgroups, AMountMayHaveASpaceInItsPath) {
  root_.write("/proc/self/cgroup", "0::/\n");
  root_.write("/proc/self/mountinfo", "30 22 0:26 / /cg/a\\040b rw - cgroup2 none rw\n");
  group_2("/a b", "1000", 1);
  EXPECT_EQ(room(), 999);
}

TEST_F(Cgroups, MalformedFilesSetNoLimit) {
  mount_version_2("/job");
  group_2("/job", "-1", 100);
  EXPECT_EQ(room(), HUGE_VAL);
  root_.write("/proc/self/mountinfo", "30 22\n\n- cgroup2");
  EXPECT_EQ(room(), HUGE_VAL);
  root_.write("/proc/self/cgroup", "0\n::\n");
  EXPECT_EQ(room(), HUGE_VAL);
}

}  // namespace
}  // namespace zerodim::core
