"""Prints the licences of all the code of others that is linked into a build.

Usage: licences.py TARGET [OPTIONS OF CARGO TREE]

The texts come from the packages themselves, so that each has its own copyright notice.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import ziglang

RUST_SOURCE = Path("/usr/lib/rustlib/src/rust")
STANDARD_TEXTS = Path("/usr/share/common-licenses")
FILE_PREFIXES = ("licen", "copying", "copyright", "notice", "unlicense")

LGPL_NOTICE = """\
The crates under LGPL-3.0 are linked in unchanged. Their source is on crates.io, under the names and
versions below. To use a changed version of one, name it under [patch.crates-io] in Cargo.toml in
the source of this release of fl0, and build that again: docs/install.md there tells how.
"""


def cargo(*arguments: str) -> str:
    command = [os.environ.get("CARGO", "cargo"), *arguments, "--locked"]
    return subprocess.check_output(command, encoding="utf-8")


def files_in(folder: Path) -> list[Path]:
    found = [path for path in folder.iterdir() if path.name.lower().startswith(FILE_PREFIXES)]
    return sorted(file for path in found for file in [path, *path.glob("*")] if file.is_file())


def crate_texts(folder: Path, licence: str) -> list[Path]:
    """Some crates ship no text. The Apache and GNU licences need none that is their own."""
    if own := files_in(folder):
        # Where a crate offers the choice, we take Apache's terms and not the GPL's.
        has_choice = licence.startswith("Apache-2.0 OR GPL")
        return [file for file in own if not (has_choice and "gpl" in file.name.lower())]
    if licence.startswith("LGPL-3.0"):
        return [STANDARD_TEXTS / "LGPL-3", STANDARD_TEXTS / "GPL-3"]
    if "Apache-2.0" in licence and "AND" not in licence:
        return [STANDARD_TEXTS / "Apache-2.0"]
    if licence == "MIT":
        return []
    sys.exit(f"{folder} has no text for its licence, {licence}")


def crates(target: str, options: list[str]) -> dict[str, list[Path]]:
    edges = "--edges=normal,no-proc-macro"
    tree = cargo("tree", "--target", target, edges, "--prefix=none", *options)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    found = {}
    for crate in json.loads(cargo("metadata", "--format-version=1"))["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            title = f"{crate['name']} {crate['version']} ({crate['license']})"
            texts = crate_texts(Path(crate["manifest_path"]).parent, crate["license"])
            if not texts:
                authors = ", ".join(crate["authors"]) or "its authors"
                title += f", by {authors}; the terms are as in fl0's LICENSE-MIT"
            found[title] = texts
    return found


def runtimes(target: str) -> dict[str, list[Path]]:
    zig = Path(ziglang.__file__).parent
    found = {
        "Rust's standard library": [RUST_SOURCE / "COPYRIGHT", STANDARD_TEXTS / "Apache-2.0"],
        "Zig's compiler runtime": [zig / "LICENSE"],
    }
    for name in "addr2line", "adler2", "gimli", "miniz_oxide", "object", "rustc-demangle":
        [folder] = RUST_SOURCE.glob(f"library/vendor/{name}-[0-9]*")
        found[f"{folder.name}, in Rust's standard library"] = files_in(folder)
    if "apple" not in target:
        found["LLVM's libunwind"] = [zig / "lib/libunwind/LICENSE.TXT"]
    if "windows" in target:
        found["The MinGW-w64 runtime"] = [zig / "lib/libc/mingw/COPYING"]
    return found


def main(target: str, *options: str) -> None:
    parts = crates(target, list(options)) | runtimes(target)
    numbers: dict[str, int] = {}
    print("This build of fl0 contains the following work of others.\n")
    if any("LGPL" in title for title in parts):
        print(LGPL_NOTICE)
    for title, paths in parts.items():
        texts = [path.read_text(encoding="utf-8", errors="replace").strip() for path in paths]
        print(title, *(f"[{numbers.setdefault(text, len(numbers) + 1)}]" for text in texts))
    for text, number in numbers.items():
        print(f"\n{'=' * 40} [{number}] {'=' * 40}\n\n{text}")


if __name__ == "__main__":
    main(*sys.argv[1:])
