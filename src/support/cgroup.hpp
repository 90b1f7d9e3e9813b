#pragma once

#include <string>
#include <vector>

namespace zerodim::core {

/// The memory limits of the process's control groups, version 1 or 2, as Docker, Slurm and systemd set them.
/// Past such a limit no allocation fails: the kernel kills the process.
class CgroupLimits {
 public:
  /// Finds the process's own group and those of its ancestors that have a limit below `ceiling` bytes.
  /// `root` is put before every path, so that tests can stand in for /proc and /sys.
  explicit CgroupLimits(double ceiling, const std::string& root = "");

  /// The bytes that the tightest group has left; infinite if none has a limit. Page cache counts as free,
  /// since the kernel reclaims it. That takes longer to read, and is left out where `enough` is free anyway.
  double room(double enough) const;

 private:
  struct Group {
    std::string folder;
    bool is_version_2;
    double limit;
  };

  void add_with_ancestors(const std::string& mount, std::string path, bool is_version_2, double ceiling);

  std::vector<Group> groups_;
};

}  // namespace zerodim::core
