#include "support/cgroup.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string_view>
#include <utility>

#include "support/small_file.hpp"

namespace zerodim::core {
namespace {

bool lists_memory(std::string_view controllers) {
  while (!controllers.empty()) {
    if (take_field(controllers, ',') == "memory") return true;
  }
  return false;
}

struct Membership {
  std::string path;
  bool is_version_2;
};

/// From lines such as "4:memory:/path" for version 1 and "0::/path" for version 2. Where a machine has
/// both, the memory controller belongs to version 1 if that lists it.
std::optional<Membership> find_membership(std::string_view text) {
  std::optional<Membership> found;
  while (!text.empty()) {
    std::string_view line = take_field(text, '\n');
    const std::string_view number = take_field(line, ':');
    if (lists_memory(take_field(line, ':'))) return Membership{std::string(line), false};
    if (number == "0") found = Membership{std::string(line), true};
  }
  return found;
}

/// The table of mounts writes a space in a path as \040.
std::string unescape_mount_path(std::string_view text) {
  std::string path;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const bool is_escape = text[k] == '\\' && k + 3 < text.size();
    path += is_escape ? static_cast<char>((text[k + 1] & 3) * 64 + (text[k + 2] & 7) * 8 + (text[k + 3] & 7))
                      : text[k];
    if (is_escape) k += 3;
  }
  return path;
}

struct CgroupMount {
  std::string top_group;  ///< The group that `folder` shows.
  std::string folder;
};

/// From lines such as "40 36 0:36 /top /sys/fs/cgroup/memory rw shared:9 - cgroup cgroup rw,memory".
std::vector<CgroupMount> find_mounts(std::string_view text, bool is_version_2) {
  std::vector<CgroupMount> mounts;
  while (!text.empty()) {
    std::string_view line = take_field(text, '\n');
    for (int skipped = 0; skipped < 3; ++skipped) take_field(line, ' ');
    const std::string_view top_group = take_field(line, ' ');
    const std::string_view folder = take_field(line, ' ');
    while (!line.empty() && take_field(line, ' ') != "-") {
    }
    const std::string_view type = take_field(line, ' ');
    take_field(line, ' ');
    if (is_version_2 ? type == "cgroup2" : type == "cgroup" && lists_memory(line))
      mounts.push_back({unescape_mount_path(top_group), unescape_mount_path(folder)});
  }
  return mounts;
}

/// The way from `top_group` down to `group`, such as "" or "/a/b". Nothing if it does not lie below.
std::optional<std::string> path_below(std::string_view top_group, std::string_view group) {
  if (top_group == "/") top_group = "";
  if (group == "/") group = "";
  if (!group.starts_with(top_group)) return std::nullopt;
  group.remove_prefix(top_group.size());
  if (!group.empty() && (group[0] != '/' || group.starts_with("/.."))) return std::nullopt;
  return std::string(group);
}

/// Infinite for "max", and for a file that is missing.
double read_limit(const std::string& path) { return leading_count(read_small_file(path)).value_or(HUGE_VAL); }

/// From the lines "name count" of memory.stat.
std::optional<double> statistic(std::string_view text, std::string_view name) {
  while (!text.empty()) {
    std::string_view line = take_field(text, '\n');
    if (take_field(line, ' ') == name) return leading_count(line);
  }
  return std::nullopt;
}

/// The lists of file pages leave out tmpfs and shared memory, which cannot be dropped.
double reclaimable_bytes(const std::string& folder, bool is_version_2) {
  const std::string text = read_small_file(folder + "/memory.stat");
  const auto count = [&](std::string_view name) { return statistic(text, name).value_or(0); };
  if (is_version_2) return count("inactive_file") + count("active_file") + count("slab_reclaimable");
  // Version 1 does not say how much of the kernel's memory is caches. After a walk over many files, nearly
  // all is.
  const double kernel = leading_count(read_small_file(folder + "/memory.kmem.usage_in_bytes")).value_or(0);
  return count("total_inactive_file") + count("total_active_file") + kernel;
}

}  // namespace

CgroupLimits::CgroupLimits(double ceiling, const std::string& root) {
  const std::optional<Membership> member = find_membership(read_small_file(root + "/proc/self/cgroup"));
  if (!member) return;
  const auto mounts = find_mounts(read_small_file(root + "/proc/self/mountinfo"), member->is_version_2);
  for (const CgroupMount& mount : mounts) {
    const std::optional<std::string> path = path_below(mount.top_group, member->path);
    if (!path || access((root + mount.folder + *path).c_str(), F_OK) != 0) continue;
    add_with_ancestors(root + mount.folder, *path, member->is_version_2, ceiling);
    return;
  }
  // A container may see the host's name for its group, while its mount shows that group alone. A name that
  // starts with "/.." says that the process has left the group at the mount.
  if (!mounts.empty() && !member->path.starts_with("/.."))
    add_with_ancestors(root + mounts.back().folder, "", member->is_version_2, ceiling);
}

void CgroupLimits::add_with_ancestors(const std::string& mount, std::string path, bool is_version_2,
                                      double ceiling) {
  for (bool is_own = true;; is_own = false) {
    const std::string folder = mount + path;
    double limit = 0;
    if (is_version_2) {
      // Above memory.high the kernel all but halts a process that it cannot swap out.
      limit = std::min(read_limit(folder + "/memory.max"), read_limit(folder + "/memory.high"));
    } else if (!is_own && read_small_file(folder + "/memory.use_hierarchy").starts_with('0')) {
      return;
    } else if (path.empty()) {
      // This figure includes the ancestors that the mount hides.
      limit = std::min(read_limit(folder + "/memory.limit_in_bytes"),
                       statistic(read_small_file(folder + "/memory.stat"), "hierarchical_memory_limit")
                           .value_or(HUGE_VAL));
    } else {
      limit = read_limit(folder + "/memory.limit_in_bytes");
    }
    if (limit < ceiling) groups_.push_back({folder, is_version_2, limit});
    if (path.empty()) return;
    path.erase(path.rfind('/'));
  }
}

double CgroupLimits::room(double enough) const {
  double least = HUGE_VAL;
  for (const Group& group : groups_) {
    const char* usage = group.is_version_2 ? "/memory.current" : "/memory.usage_in_bytes";
    double left = group.limit - leading_count(read_small_file(group.folder + usage)).value_or(0);
    if (left < enough) left += reclaimable_bytes(group.folder, group.is_version_2);
    least = std::min(least, std::clamp(left, 0.0, group.limit));
  }
  return least;
}

}  // namespace zerodim::core
