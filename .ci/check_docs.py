"""Runs the code that Markdown pages show: check_docs.py PAGE...

docs/development.md gives the rules. zerodim must be on the paths of the shell, pkg-config and Python.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LINK = "$(pkg-config --cflags --libs zerodim) -o program && ./program"
COMMAND_AND_OUTPUT = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
# For each language: what marks a whole program, its file, and the command that runs it.
LANGUAGES = {
    "cpp": (r"^int main\(", "program.cpp", f"g++ -std=c++17 -Wall -Werror program.cpp {LINK}"),
    "c": (r"^int main\(", "program.c", f"gcc -std=c99 -Wall -Werror program.c {LINK}"),
    "fortran": (r"^program ", "program.f90",
                f"gfortran $(pkg-config --variable=fortran_module zerodim) program.f90 {LINK}"),
    "python": (r"^(import|from) zerodim", "program.py", "python program.py"),
}


@dataclass
class Block:
    line: int
    words: list[str]  # After the opening fence.
    text: str


def blocks_of(page: str) -> list[Block]:
    return [Block(page.count("\n", 0, found.start()) + 1, found[1].split() or [""], found[2])
            for found in re.finditer(r"^```(.*?)\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)]


def matches(shown: str, printed: str) -> bool:
    """`...` stands for any text. Spaces at the ends of lines do not count."""
    shown, printed = (re.sub(r" +$", "", text, flags=re.MULTILINE).strip() for text in (shown, printed))
    return re.fullmatch(".*".join(map(re.escape, shown.split("..."))), printed, re.DOTALL) is not None


def run(command: str, shown: str | None, folder: Path, may_fail: bool = False) -> str:
    """Returns a complaint, or nothing."""
    done = subprocess.run(["bash", "-c", command], cwd=folder, stdin=subprocess.DEVNULL, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=600)
    if (done.returncode == 0 or may_fail) and (shown is None or matches(shown, done.stdout)):
        return ""
    return f"{command}\nended with status {done.returncode} and printed\n{done.stdout}"


def check_block(block: Block, following: Block | None, folder: Path) -> Iterator[str]:
    language = block.words[0]
    if block.words[-1].startswith("file="):
        (folder / block.words[-1].removeprefix("file=")).write_text(block.text)
    if language == "console" or block.text.startswith("$ "):
        for command, shown in COMMAND_AND_OUTPUT.findall(block.text):
            # A page may show a refusal, and then its text is the check.
            yield run(command, shown or None, folder, may_fail=bool(shown.strip(". \n")))
    elif language in LANGUAGES and re.search(LANGUAGES[language][0], block.text, re.MULTILINE):
        _, name, command = LANGUAGES[language]
        (folder / name).write_text(block.text)
        yield run(command, following.text if following and "output" in following.words else None, folder)


def check_page(page: str) -> list[str]:
    """Returns a complaint or an empty string for each thing that ran."""
    blocks = blocks_of(Path(page).read_text())
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "examples").symlink_to(ROOT / "examples")
        Path(folder, "build").symlink_to(ROOT / "build")
        return [complaint and f"{page}:{block.line}: {complaint}"
                for block, following in zip(blocks, [*blocks[1:], None]) if "unchecked" not in block.words
                for complaint in check_block(block, following, Path(folder))]


def main() -> int:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = [result for page in pool.map(check_page, sys.argv[1:]) for result in page]
    complaints = [result for result in results if result]
    print(*complaints, f"{len(results)} programs and commands ran, and {len(complaints)} failed", sep="\n")
    return 1 if complaints or not results else 0


if __name__ == "__main__":
    sys.exit(main())
