# shellcheck shell=bash disable=SC2154  # .ci/run sets the variables
# The steps of .ci/run that use zerodim as others will: from outside the checkout.

hostile_flags="-O3 -march=native -ffast-math"

build_release() {
  configure . build -DZERODIM_WERROR=ON
  build build --target zerodim_cli
}

# check_exports LIBRARY OPTION OF nm. It must offer the whole C API, and nothing but the public API.
check_exports() {
  nm --defined-only --demangle "$2" "$1" | cut -s -d ' ' -f 3- | grep -v '\.zerodim]\?$' >"$scratch/exports"
  if grep -vE '^((typeinfo|typeinfo name|vtable) for )?zerodim(::|_)' "$scratch/exports" ||
    grep -E '^[a-z ]*zerodim::core::' "$scratch/exports"; then
    fail "$1 exports the internals above"
  fi
  diff <(grep '^zerodim_' "$scratch/exports" | sort) \
    <(grep '^ZERODIM_API' include/zerodim/zerodim.h | grep -oP 'zerodim_\w+(?=\()' | sort)
}

# check_consumer [CMAKE OPTIONS]
check_consumer() {
  install_packages gfortran
  cp -r tests/consumer "$scratch"
  configure "$scratch/consumer" "$scratch/consumer/build" "$@"
  build "$scratch/consumer/build"
  ctest --test-dir "$scratch/consumer/build" --output-on-failure --no-tests=error
}

# Sets up pkg-config and the loader for the installation under a prefix.
use_installation() {
  PKG_CONFIG_PATH=$(dirname "$(find "$1" -name zerodim.pc)")
  LD_LIBRARY_PATH=$(dirname "$PKG_CONFIG_PATH")
  export PKG_CONFIG_PATH LD_LIBRARY_PATH
}

# Builds the C and Fortran examples with nothing but pkg-config.
check_examples() (
  install_packages gfortran pkg-config
  use_installation "$1"
  local flags strict=(-Wall -Wextra -pedantic -Werror)
  read -ra flags < <(pkg-config --cflags --libs zerodim)
  cd "$scratch" || exit
  gcc -std=c99 "${strict[@]}" "$root/examples/c/roots.c" "${flags[@]}" -o roots_c
  gfortran -std=f2008 -fcheck=all "${strict[@]}" "$(pkg-config --variable=fortran_module zerodim)" \
    "$root/examples/fortran/roots.f90" "${flags[@]}" -o roots_fortran
  ./roots_c | diff - "$root/tests/consumer/roots.expected"
  ./roots_fortran | diff - "$root/tests/consumer/roots.expected"
)

install_static() {
  build_release
  cmake --install build --prefix "$scratch/prefix" >/dev/null
}

step_static() {
  install_packages clang
  install_static
  check_exports build/libzerodim.a --extern-only
  check_examples "$scratch/prefix"
  check_consumer -DCMAKE_PREFIX_PATH="$scratch/prefix" -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_CXX_FLAGS="$hostile_flags"
}

step_deb() {
  install_packages dpkg-dev file
  configure . build-shared -DZERODIM_WERROR=ON -DBUILD_SHARED_LIBS=ON -DZERODIM_BUILD_EXAMPLES=OFF \
    -DCMAKE_INSTALL_PREFIX=/usr
  build build-shared
  check_exports build-shared/libzerodim.so --dynamic
  objdump -p build-shared/libzerodim.so | grep -E 'SONAME +libzerodim\.so\.[0-9]'
  cpack --config build-shared/CPackConfig.cmake -B "$scratch"
  apt-get install --simulate "$scratch"/zerodim_*.deb | grep '^Inst zerodim'
  dpkg-deb --extract "$scratch"/zerodim_*.deb "$scratch/root"
  "$scratch/root/usr/bin/zerodim" solve examples/systems/katsura5.txt | grep '^32 roots, 16 real'
  check_examples "$scratch/root/usr"
  check_consumer -DCMAKE_PREFIX_PATH="$scratch/root/usr"
}

# This takes the last commit, not the working tree. It is also the build of the library with clang.
step_subproject() {
  install_packages clang
  check_consumer -DZERODIM_GIT_URL="file://$root" -DZERODIM_GIT_TAG="$(git rev-parse HEAD)" \
    -DZERODIM_WERROR=ON -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS="$hostile_flags"
}

# Makes a wheel, and installs it in an environment that has Debian's packages for its dependencies.
install_wheel() {
  local venv=$all_scratch/venv pip=(-m pip --quiet --disable-pip-version-check)
  [[ ! -d $venv ]] || return 0
  install_packages python3-dev python3-venv python3-setuptools python3-wheel python3-pybind11 python3-numpy \
    python3-mpmath python3-sympy python3-pytest
  "$python" -m venv --system-site-packages "$venv"
  CMAKE_ARGS="-G Ninja -DZERODIM_WERROR=ON" "$venv/bin/python" "${pip[@]}" wheel --no-index --no-deps \
    --no-build-isolation --wheel-dir "$scratch" .
  "$venv/bin/python" "${pip[@]}" install --no-index "$scratch"/zerodim-*.whl
}

step_python() {
  install_wheel
  "$all_scratch/venv/bin/python" -m pytest --quiet python/tests
  "$all_scratch/venv/bin/python" examples/python/roots.py | diff - tests/consumer/roots.expected
}

step_docs() (
  install_packages gfortran pkg-config
  install_static
  install_wheel
  use_installation "$scratch/prefix"
  local pages
  mapfile -t pages < <(sources README.md 'docs/*.md')
  PATH=$scratch/prefix/bin:$all_scratch/venv/bin:$PATH "$python" .ci/check_docs.py "${pages[@]}"
)
