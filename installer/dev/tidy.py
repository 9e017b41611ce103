"""Runs clang-tidy once for each target, and remembers what was clean.

Nearly all of clang-tidy's time goes into Qt's headers, so a target's sources are checked together as one file.
"""

import argparse
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONFIG = ROOT / ".clang-tidy"
CLANG_TIDY = shutil.which("clang-tidy-22") or "clang-tidy"
MOC_LOCK = threading.Lock()  # Two units may belong to one target.


@dataclass
class Unit:
    """Sources of one target that share their compiler options."""

    target: str
    folder: Path
    compiler: str
    options: list[str]
    sources: list[Path]
    file: Path  # Includes the sources.
    windows: bool

    def __str__(self) -> str:
        return f"{self.target} (Windows)" if self.windows else self.target


def output_of(command: list[str]) -> str:
    """What the command prints. Raises CalledProcessError if it fails."""
    return subprocess.run(
        command, check=True, text=True, errors="replace",
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
    ).stdout


def read_units(folder: Path) -> list[Unit]:
    """The hand-written sources in the compile commands of a unity build."""
    units = []
    for entry in json.loads((folder / "compile_commands.json").read_text()):
        compiler, *options = shlex.split(entry["command"])
        options = [option for option in options if option != "-fno-keep-inline-dllexport"]  # Clang does not know it.
        file = Path(entry["file"]).resolve()
        if file.suffix not in (".cpp", ".cxx"):
            continue
        target, name = re.findall(r"CMakeFiles/([^/]+)\.dir/(.*)", options[options.index("-o") + 1])[0]
        sources = [file]
        if file.parent.name == "Unity":
            sources = [Path(path).resolve() for path in re.findall(r'#include "(.*)"', file.read_text())]
        sources = [source for source in sources if not source.is_relative_to(folder)]
        combined = folder / "tidy" / target / (name.replace("/", "_") + ".cpp")
        units.append(Unit(target, folder, compiler, options[: options.index("-o")], sources, combined,
                          windows="mingw" in Path(compiler).name))
    return units


def select_units(folders: list[Path], targets: list[str]) -> list[Unit]:
    """Each source is checked in the first folder that has it, which leaves Windows only the files that are its own."""
    units: list[Unit] = []
    covered: set[Path] = set()
    for folder in folders:
        found = read_units(folder.resolve())
        for unit in found:
            unit.sources = [source for source in unit.sources if source not in covered]
        covered.update(source for unit in found for source in unit.sources)
        units += found
    known = {unit.target for unit in units}
    for target in targets:
        if target not in known:
            sys.exit(f"There is no target named {target}. Choose from: {' '.join(sorted(known))}")
    units = [unit for unit in units if unit.sources and (not targets or unit.target in targets)]
    return sorted(units, key=lambda unit: -sum(source.stat().st_size for source in unit.sources))


def run_moc(unit: Unit) -> None:
    """Calls CMake's moc step itself, since its build target would first compile every library behind it."""
    for option in unit.options:
        if option.endswith(f"/{unit.target}_autogen/include"):
            info = Path(option.removeprefix("-I")).parents[1] / f"CMakeFiles/{unit.target}_autogen.dir/AutogenInfo.json"
            with MOC_LOCK:
                output_of(["cmake", "-E", "cmake_autogen", str(info), "Debug"])


@cache
def cross_options(compiler: str) -> list[str]:
    """Tells Clang a cross compiler's platform, and where its C++ library is."""
    search_path = output_of([compiler, "-xc++", "-E", "-v", "-"])
    folders = re.findall(r"^ (/\S*/c\+\+\S*)$", search_path, re.MULTILINE)
    platform = output_of([compiler, "-dumpmachine"]).strip()
    return [f"--target={platform}", *(f"-isystem{folder}" for folder in folders)]


@cache
def checker_identity() -> str:
    return output_of([CLANG_TIDY, "--version"]) + CONFIG.read_text() + Path(__file__).read_text()


@cache
def content_hash(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def fingerprint(unit: Unit) -> str:
    """A hash of everything that decides the result, which is the same in any checkout."""
    rule = output_of([unit.compiler, *unit.options, "-w", "-M", "-MT", "unit", str(unit.file)])
    words = re.findall(r"(?:\\ |[^\s\\])+", rule)
    headers = [word.replace("\\ ", " ") for word in words[2:]]  # After "unit:" and the file itself.
    parts = [checker_identity(), *unit.options, *headers, *map(content_hash, headers)]
    return hashlib.sha256("\n".join(parts).replace(str(ROOT), "").encode()).hexdigest()


def header_filter() -> str:
    """Matches the files that we write, and not what is generated into the build folder."""
    folders = [path.name for path in ROOT.iterdir() if path.is_dir() and not path.name.startswith(("build", "."))]
    return f"^{re.escape(str(ROOT))}/({'|'.join(map(re.escape, folders))})/"


def check(unit: Unit, memory: Path) -> tuple[bool, str]:
    """Whether the unit is clean, and what to tell the user."""
    unit.file.parent.mkdir(parents=True, exist_ok=True)
    unit.file.write_text("".join(f'#include "{source}" // NOLINT\n' for source in unit.sources))
    started = time.monotonic()
    try:
        run_moc(unit)
        record = memory / fingerprint(unit)
        if record.exists():
            return True, f"{unit}: unchanged"
        # The compiler's own warnings are the build's business.
        options = [*unit.options, "-w", *(cross_options(unit.compiler) if unit.windows else [])]
        output_of([CLANG_TIDY, "--quiet", f"--config-file={CONFIG}", f"--header-filter={header_filter()}",
                   str(unit.file), "--", *options])
    except subprocess.CalledProcessError as failure:
        return False, f"{unit}: FAILED\n" + re.sub(r"(?m)^\d+ warnings? generated\.\n", "", failure.output)
    record.touch()
    return True, f"{unit}: clean, {time.monotonic() - started:.0f} s"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--memory", type=Path, required=True, help="the folder that records clean results")
    parser.add_argument("--build", type=Path, required=True, action="append", help="a unity build's folder")
    parser.add_argument("targets", nargs="*")
    arguments = parser.parse_args()

    units = select_units(arguments.build, arguments.targets)
    arguments.memory.mkdir(parents=True, exist_ok=True)
    print("Running clang-tidy", flush=True)
    all_clean = True
    pool = ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or len(os.sched_getaffinity(0))))
    try:
        for future in as_completed([pool.submit(check, unit, arguments.memory) for unit in units]):
            clean, message = future.result()
            all_clean &= clean
            print(message, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    return 0 if all_clean else 1


if __name__ == "__main__":
    sys.exit(main())
