"""Checks the files of `make dist` without running them: system, needs, exports and licences.

Usage: inspect_dist.py FOLDER PLATFORM...
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

import lief

ROOT = Path(__file__).parent.parent
# The libraries that every installation of the system has.
SYSTEM_LIBRARIES = {
    "linux": r"lib(c|m|dl|pthread|rt|util)\.so\.\d|ld-linux.*",
    "darwin": r"/usr/lib/lib(System\.B|iconv\.2|charset\.1)\.dylib",
    "windows": r"(api-ms-win-.*|kernel32|ntdll|advapi32|bcryptprimitives|userenv|ws2_32)\.dll",
}
WHEEL_TAGS = {
    "linux-x86_64": "manylinux2014_x86_64*",
    "linux-aarch64": "manylinux2014_aarch64*",
    "darwin-x86_64": "macosx_11_0_x86_64",
    "darwin-aarch64": "macosx_11_0_arm64",
    "windows-x86_64": "win_amd64",
}


def require(holds: object, path: Path, fault: str) -> None:
    if not holds:
        sys.exit(f"{path.name}: {fault}")


def read_linux(path: Path) -> tuple[str, set[str], set[str]]:
    """The processor, the libraries needed and the functions exported."""
    binary = lief.ELF.parse(path)
    for library in binary.symbols_version_requirement:
        for version in library.get_auxiliary_symbols():
            numbers = tuple(map(int, re.findall(r"\d+", version.name)))
            require(numbers and numbers <= (2, 17), path, f"needs {version.name}")
    exports = {symbol.name for symbol in binary.dynamic_symbols if symbol.exported}
    return binary.header.machine_type.name, set(binary.libraries), exports


def read_darwin(path: Path) -> tuple[str, set[str], set[str]]:
    # LIEF frees a binary together with its container, so the container needs a name.
    container = lief.MachO.parse(path)
    binary = container.at(0)
    processor = binary.header.cpu_type.name
    require(binary.build_version.minos[0] <= 11, path, "needs a macOS above 11")
    require(binary.has_code_signature or processor != "ARM64", path, "has no signature")
    own = {it.name for it in binary.libraries if it.command.name == "ID_DYLIB"}
    if path.name == "libfl0.dylib":
        require(own == {"@rpath/libfl0.dylib"}, path, f"calls itself {own}")
    exports = {symbol.name.removeprefix("_") for symbol in binary.exported_symbols}
    return processor, {it.name for it in binary.libraries} - own, exports


def read_windows(path: Path) -> tuple[str, set[str], set[str]]:
    binary = lief.PE.parse(path)
    exports = {entry.name for entry in binary.get_export().entries} if binary.has_exports else set()
    needs = {name.lower() for name in binary.libraries}
    if path.suffix == ".pyd":
        needs.remove("python3.dll")
    return binary.header.machine.name, needs, exports


def check_binary(path: Path, platform: str, expected: set[str] | None) -> None:
    system, wanted = platform.split("-")
    read = {"linux": read_linux, "darwin": read_darwin, "windows": read_windows}[system]
    processor, needs, exports = read(path)
    names = {"x86_64": ["X86_64", "AMD64"], "aarch64": ["AARCH64", "ARM64"]}[wanted]
    require(processor in names, path, f"is for {processor}")
    for library in needs:
        require(re.fullmatch(SYSTEM_LIBRARIES[system], library), path, f"needs {library}")
    if expected is not None:
        wrong = sorted(exports ^ expected)
        require(not wrong, path, f"{len(wrong)} exports are missing or unwanted: {wrong[:20]}")
    print(f"ok: {platform} {path.name}")


def check_licences(folder: Path, pattern: str, has_lgpl: bool) -> None:
    for name in "LICENSE-MIT", "LICENSE-APACHE":
        require(any(folder.rglob(name)), folder, f"lacks {name}")
    text = only(folder, pattern).read_text(encoding="utf-8")
    for title in "GNU LESSER GENERAL PUBLIC LICENSE", "GNU GENERAL PUBLIC LICENSE":
        require((title in text) == has_lgpl, folder, f"is wrong about the {title}")


def only(folder: Path, pattern: str) -> Path:
    found = list(folder.glob(pattern))
    require(len(found) == 1, folder, f"has {len(found)} files {pattern}")
    return found[0]


def unpack(archive: Path, work: Path) -> Path:
    shutil.unpack_archive(archive, work / archive.name, None if archive.suffix == ".gz" else "zip")
    return work / archive.name


def check_platform(dist: Path, platform: str, work: Path) -> None:
    header = (ROOT / "include/fl0.h").read_text(encoding="utf-8")
    c_functions = set(re.findall(r"(fl0_\w+)\(", re.sub(r"(?m)^\s*//.*", "", header)))
    archive = unpack(only(dist, f"fl0-*-{platform}.*"), work)
    windows = platform.startswith("windows")
    check_binary(only(archive, "*/bin/fl0.exe" if windows else "*/bin/fl0"), platform, None)
    library = {"l": "lib/libfl0.so", "d": "lib/libfl0.dylib", "w": "bin/fl0.dll"}[platform[0]]
    check_binary(only(archive, f"*/{library}"), platform, c_functions)
    check_licences(archive, "*/THIRD-PARTY.txt", has_lgpl=True)

    wheel = unpack(only(dist, f"fl0_reasoner-*-abi3-*{WHEEL_TAGS[platform]}.whl"), work)
    module = only(wheel, "fl0/_native.pyd" if windows else "fl0/_native.abi3.so")
    # Rust exports the C functions of every crate in a library. Python loads a module privately.
    check_binary(module, platform, {"PyInit__native", *c_functions})
    check_licences(wheel, "*/licenses/THIRD-PARTY.txt", has_lgpl=True)

    sources = (ROOT / "bindings/java/fl0/src/main/c").glob("*.c")
    glue = "".join(source.read_text(encoding="utf-8") for source in sources)
    methods = {f"Java_fl0_Native_{name}" for name in re.findall(r"(?m)^NATIVE\(\w+, (\w+)", glue)}
    for name in "fl0", "fl0-protege", "fl0-robot":
        jar = unpack(only(dist, f"{name}-[0-9]*.jar"), work)
        check_binary(only(jar, f"fl0/native/{platform}/*fl0_jni.*"), platform, methods)
        check_licences(jar, f"fl0/native/{platform}/THIRD-PARTY.txt", has_lgpl=False)


if __name__ == "__main__":
    for platform in sys.argv[2:]:
        with tempfile.TemporaryDirectory() as work:
            check_platform(Path(sys.argv[1]), platform, Path(work))
