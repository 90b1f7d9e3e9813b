# shellcheck shell=bash
# What the set-up scripts share. All of it writes to standard error and leaves standard input alone.

# shellcheck disable=SC2034  # for the scripts that source this one
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
package_lists_are_fresh=false

apt_get() {
  local command=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300 "$@")
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get $*" >&2
      return 1
    fi
    command=(sudo "${command[@]}")
  fi
  "${command[@]}" </dev/null >&2
}

# Installs those of the named packages that are missing. Without apt, CMake will name what it lacks.
install_packages() {
  command -v apt-get >/dev/null || return 0
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  if ! $package_lists_are_fresh; then
    # One unreachable source need not stop us: the installation fails if it matters.
    apt_get update || true
    package_lists_are_fresh=true
  fi
  apt_get install -y --no-install-recommends "${missing[@]}"
}

# Installs what the library and the command need.
install_build_packages() {
  install_packages g++ cmake ninja-build libeigen3-dev libboost-dev libtbb-dev libopenblas-dev libgmp-dev \
    libmpfr-dev libflint-dev libcli11-dev nlohmann-json3-dev
  # Arb became a part of FLINT in version 3.
  if [[ $(dpkg-query -W -f '${source:Upstream-Version}' libflint-dev 2>/dev/null) == 2.* ]]; then
    install_packages libflint-arb-dev
  fi
}

# configure SOURCE FOLDER [CMAKE OPTIONS]. A folder that is configured already keeps its generator.
configure() {
  local source=$1 folder=$2 generator=()
  shift 2
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S "$source" -B "$folder" --log-level=WARNING "${generator[@]}" "$@" </dev/null >&2
}

# build FOLDER [OPTIONS OF cmake --build]
build() {
  cmake --build "$@" --parallel "$jobs" </dev/null >&2
}
