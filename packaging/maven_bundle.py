"""Checks a folder that Maven deployed to by Maven Central's rules, and zips it for upload there."""

import argparse
import hashlib
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

FIELDS = ["groupId", "artifactId", "version", "name", "description"]
FIELDS += ["licenses/license/name", "licenses/license/url", "developers/developer/name"]
# These are known only once the source is published.
ADDRESSES = ["url", "scm/url", "scm/connection"]


def faults(pom: Path, is_published: bool, is_signed: bool) -> Iterator[str]:
    project = ElementTree.parse(pom).getroot()
    for field in FIELDS + ADDRESSES * is_published:
        text = project.findtext(field, namespaces={"": "http://maven.apache.org/POM/4.0.0"})
        if not text or "${" in text:
            yield f"{pom.name} has no {field}"
    has_code = project.findtext("{*}packaging") != "pom"
    for ending in [".pom"] + [".jar", "-sources.jar", "-javadoc.jar"] * has_code:
        path = pom.with_name(pom.stem + ending)
        if not path.exists():
            yield f"{path.name} is missing"
            continue
        for algorithm in "md5", "sha1":
            digest = hashlib.new(algorithm, path.read_bytes()).hexdigest()
            stated = Path(f"{path}.{algorithm}")
            if not stated.exists() or stated.read_text(encoding="ascii").strip() != digest:
                yield f"{path.name} has no right {algorithm} checksum"
        verify = ["gpg", "--verify", f"{path}.asc", str(path)]
        if is_signed and subprocess.run(verify, capture_output=True, check=False).returncode:
            yield f"{path.name} has no good signature"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("bundle", type=Path)
    parser.add_argument("--published", action="store_true", help="ask for the source's address")
    parser.add_argument("--signed", action="store_true", help="ask for signatures")
    arguments = parser.parse_args()
    poms = sorted(arguments.folder.rglob("*.pom"))
    found = [it for pom in poms for it in faults(pom, arguments.published, arguments.signed)]
    if found or not poms:
        sys.exit("\n".join(found) or f"{arguments.folder} has no POM")
    with zipfile.ZipFile(arguments.bundle, "w") as bundle:
        for path in (path for pom in poms for path in sorted(pom.parent.iterdir())):
            bundle.write(path, path.relative_to(arguments.folder))
    if not (arguments.published and arguments.signed):
        print("Maven Central takes the bundle only if it is made with REPOSITORY and GPG_KEY.")


if __name__ == "__main__":
    main()
