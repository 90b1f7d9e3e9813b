"""Has CMake build the Python extension. Options in the environment variable CMAKE_ARGS are passed on."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# Not setuptools' default, since that is the C++ build's folder.
BUILD = "build-python"


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        folder = str(ROOT / BUILD)
        # A second pip run may bring another Python, which must not meet the first one's cached paths.
        Path(folder, "CMakeCache.txt").unlink(missing_ok=True)
        options = {
            "BUILD_SHARED_LIBS": "OFF",
            "ZERODIM_BUILD_PYTHON": "ON",
            "ZERODIM_BUILD_CLI": "OFF",
            "ZERODIM_BUILD_EXAMPLES": "OFF",
            "ZERODIM_INSTALL": "OFF",
            "Python_EXECUTABLE": sys.executable,
            "pybind11_ROOT": pybind11.get_cmake_dir(),
        }
        definitions = [f"-D{name}={value}" for name, value in options.items()]
        extra = shlex.split(os.environ.get("CMAKE_ARGS", ""))
        subprocess.run(["cmake", "-S", str(ROOT), "-B", folder, *definitions, *extra], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", folder, "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(Path(folder, "python", "_core.so")), str(target))


setup(
    version=re.findall(r"project\(zerodim VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("zerodim._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": BUILD}},
)
