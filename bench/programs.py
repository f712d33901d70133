"""Reads programs.toml, and fetches and builds a program's jars."""

import glob
import os
import shutil
import tomllib
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from recording import BOOT_CLASSES, OracleError, Program, run

BENCH = Path(__file__).resolve().parent
MANIFEST = BENCH / "programs.toml"
CACHE = BENCH.parent / ".cache" / "bench"
COPY_DEPENDENCIES = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies"


@dataclass(frozen=True)
class Benchmark:
    """One table of the manifest, which describes the members."""

    name: str
    main: str
    debian: list[str] = field(default_factory=list)
    maven: list[str] = field(default_factory=list)
    driver: str | None = None
    application: list[str] = field(default_factory=list)
    classpath: list[str] = field(default_factory=list)
    spring_boot: bool = False
    arguments: list[str] = field(default_factory=list)
    generates_code: bool = False
    least_usable: float = 0
    recorded: bool = True

    @property
    def folder(self) -> Path:
        return CACHE / self.name

    def expand(self, text: str) -> str:
        return text.format(debian="/usr/share/java", lib=self.folder / "lib", workloads=BENCH / "workloads",
                           tests=BENCH.parent / "tests" / "oracle" / "workloads")

    def prepare(self) -> Program:
        fetched = fetch(self.maven, self.folder) if self.maven else []
        application = self._find(self.application)
        classpath = self._find(self.classpath) + [jar for jar in fetched if jar not in application]
        if self.driver is None:
            return Program(application, classpath, self.main)
        classes = self.folder / "classes"
        shutil.rmtree(classes, ignore_errors=True)
        sources = sorted((BENCH / "workloads" / self.driver).rglob("*.java"))
        run(["javac", "-g", "-parameters", "-proc:none", "-encoding", "UTF-8", "-d", classes,
             "-cp", os.pathsep.join(application + classpath), *sources])
        if self.spring_boot:
            return Program([self._pack_for_boot(classes, classpath)], [], None)
        return Program([str(classes), *application], classpath, self.main)

    def _find(self, patterns: list[str]) -> list[str]:
        jars = []
        for pattern in map(self.expand, patterns):
            if not (found := sorted(glob.glob(pattern))):
                remedy = f": install {' '.join(self.debian)}" if self.debian else ""
                raise OracleError(f"there is no {pattern}{remedy}")
            jars += found
        return jars

    def _pack_for_boot(self, classes: Path, libraries: list[str]) -> str:
        """Lays the jar out as Spring Boot's build plugins do. Its launcher needs nested jars to be uncompressed."""
        jar = self.folder / f"{self.name}.jar"
        with zipfile.ZipFile(jar, "w", zipfile.ZIP_STORED) as archive:
            archive.writestr("META-INF/MANIFEST.MF", "Manifest-Version: 1.0\n"
                             "Main-Class: org.springframework.boot.loader.launch.JarLauncher\n"
                             f"Start-Class: {self.main}\n")
            archive.writestr(BOOT_CLASSES, "")
            for file in sorted(classes.rglob("*")):
                archive.write(file, BOOT_CLASSES + file.relative_to(classes).as_posix())
            for library in map(Path, libraries):
                if not library.name.startswith("spring-boot-loader"):
                    archive.write(library, f"BOOT-INF/lib/{library.name}")
                    continue
                with zipfile.ZipFile(library) as launcher:
                    for name in launcher.namelist():
                        if name.startswith(("org/", "META-INF/services/")):
                            archive.writestr(name, launcher.read(name))
        return str(jar)


def fetch(artifacts: list[str], folder: Path) -> list[str]:
    """Copies Maven artifacts and their dependencies to folder/lib, once."""
    dependency = "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>"
    dependencies = "".join(dependency.format(*coordinates.split(":")) for coordinates in artifacts)
    text = ("<project><modelVersion>4.0.0</modelVersion><groupId>jpta</groupId><artifactId>bench</artifactId>"
            f"<version>0</version><dependencies>{dependencies}</dependencies></project>")
    pom, lib, done = folder / "pom.xml", folder / "lib", folder / "fetched.xml"
    if not done.exists() or done.read_text() != text:
        shutil.rmtree(lib, ignore_errors=True)
        lib.mkdir(parents=True)
        pom.write_text(text)
        run(["mvn", "-B", "-q", "-f", pom, COPY_DEPENDENCIES, "-DincludeScope=runtime", f"-DoutputDirectory={lib}"])
        pom.replace(done)
    return sorted(map(str, lib.glob("*.jar")))


def read_manifest() -> dict[str, Benchmark]:
    return {name: Benchmark(name, **members) for name, members in tomllib.loads(MANIFEST.read_text()).items()}
