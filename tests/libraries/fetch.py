"""Copies the jars that pom.xml names, with their dependencies, to the given folder, unless they are there."""

import shutil
import subprocess
import sys
from pathlib import Path

POM = Path(__file__).with_name("pom.xml")
COPY_DEPENDENCIES = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies"


def fetch(folder: Path) -> int:
    fetched = folder / "fetched.xml"
    if fetched.exists() and fetched.read_text() == POM.read_text():
        return 0
    if shutil.which("mvn") is None:
        print("these tests need Maven to fetch the libraries' jars: install maven", file=sys.stderr)
        return 1
    for stale in folder.glob("*.jar"):
        stale.unlink()
    status = subprocess.call(["mvn", "-B", "-q", "-f", POM, COPY_DEPENDENCIES, "-DincludeScope=runtime",
                              f"-DoutputDirectory={folder.absolute()}"])
    if status == 0:
        shutil.copy(POM, fetched)
    return status


if __name__ == "__main__":
    sys.exit(fetch(Path(sys.argv[1])))
