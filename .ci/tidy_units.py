"""Prints the translation units that clang-tidy must read to see each of the given sources.

Usage: tidy_units.py BUILD OUTPUT SOURCE...   It also writes a compile_commands.json for them into OUTPUT.
"""

import json
import re
import sys
from pathlib import Path


def main(build: str, output: str, *sources: str) -> None:
    # One command for each file: a *.simd.cpp has one for each instruction set.
    commands = {c["file"]: c for c in json.loads(Path(build, "compile_commands.json").read_text())}
    Path(output, "compile_commands.json").write_text(json.dumps(list(commands.values())))
    joined = {
        Path(member).resolve(): unit
        for unit in commands
        if "/Unity/" in unit
        for member in re.findall(r'#include "(.*)"', Path(unit).read_text())
    }
    print(*dict.fromkeys(joined.get(Path(source).resolve(), source) for source in sources), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
