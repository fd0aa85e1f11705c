"""Find Morphdex's packages and compile its hot loops. All else about the project is in `pyproject.toml`.

A module is compiled if it is `X.pyx`, or `X.py` with `X.pxd` beside it. The `.py` files work by themselves,
so without a C compiler the package is installed uncompiled. MORPHDEX_COMPILE=yes makes that an error,
and MORPHDEX_COMPILE=no does not try.
"""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

FOLDERS = {"morphdex": "app"} | {f"morphdex.{x}": x for x in ("lexicon", "generator", "indexer", "outputs")}
COMPILE = os.environ.get("MORPHDEX_COMPILE", "")
CACHE = Path(os.environ.get("MORPHDEX_COMPILE_CACHE", "build/compiled"))
"""Compiled modules by the digests of their sources, so that the next install compiles only what changed."""

SHARED = "morphdex._memoryviews"
"""A module that Cython writes, with the code that each other one would repeat. It halves the compiling."""

FILES = {
    Path(*package.split("."), path.relative_to(folder)): path
    for package, folder in FOLDERS.items()
    for path in sorted(Path(folder).rglob("*"))
    if path.is_file() and "__pycache__" not in path.parts and path.suffix not in (".so", ".pyd")
}
"""Each file's place once installed, and its place here."""


def dotted(path: Path) -> str:
    return ".".join(path.with_suffix("").parts)


def extensions() -> list[Extension]:
    sources = {
        dotted(path): FILES.get(path.with_suffix(".pyx"), source).as_posix()
        for path, source in FILES.items()
        if path.suffix == ".pyx" or (path.suffix == ".py" and path.with_suffix(".pxd") in FILES)
    }
    return [Extension(name, [source]) for name, source in sources.items()] + [Extension(SHARED, [])]


def digest(source: Path) -> str:
    """What a compiled module depends on: its source, the declarations that it reaches, and the tools."""
    files = [path for path in (source, source.with_suffix(".pxd")) if path in FILES]
    for path in files:  # The list grows as it is read.
        lines = re.findall(r"(?m)^.*\bcimports?\b.*$", FILES[path].read_text("utf-8"))
        words = set(re.findall(r"\w+", " ".join(lines)))
        files += [x for x in FILES if x.suffix == ".pxd" and x.stem in words and x not in files]
    tools = [version("Cython"), sys.version, sysconfig.get_platform()]
    tools += [os.environ.get(name, "") for name in ("CC", "CFLAGS", "LDFLAGS", "ARCHFLAGS")]
    contents = [Path("setup.py").read_bytes(), *(FILES[path].read_bytes() for path in files)]
    return hashlib.sha256(repr((tools, contents)).encode()).hexdigest()[:16]


def translated(source: Path, tree: Path) -> Path:
    """Have Cython write a module's C or C++, and give its place in the tree."""
    if dotted(source) == SHARED:
        made, arguments = source, ["--generate-shared", source]
    else:
        is_cpp = re.search(r"distutils:\s*language\s*=\s*c\+\+", FILES[source].read_text("utf-8"))
        made = source.with_suffix(".cpp" if is_cpp else ".c")
        arguments = [
            "-3",
            "-I",
            ".",
            "--shared",
            SHARED,
            *(["--cplus"] if is_cpp else []),
            source,
            "-o",
            made,
        ]
    subprocess.run([sys.executable, "-m", "cython", *arguments], cwd=tree, check=True)
    return made


class Compile(build_ext):
    """Compile every module or none, since compiled modules call one another in C."""

    def finalize_options(self) -> None:
        super().finalize_options()
        # A strict editable install has a folder of its own, so nothing need be left among the sources.
        if self.editable_mode and self.distribution.get_command_obj("editable_wheel").mode == "strict":
            self.inplace = False

    def run(self) -> None:
        try:
            super().run()
        except (BaseError, CCompilerError, OSError, subprocess.CalledProcessError) as error:
            if COMPILE == "yes":
                raise
            print(f"Morphdex is installed uncompiled, which is slower: {error}", file=sys.stderr)
            for extension in self.extensions:
                Path(self.build_lib, self.get_ext_filename(extension.name)).unlink(missing_ok=True)
            self.extensions.clear()

    def build_extensions(self) -> None:
        # Cython finds a `cimport` by its dotted name, so it needs the folders as they are installed.
        tree = Path(self.build_temp, "sources")
        shutil.rmtree(tree, ignore_errors=True)
        for path, source in FILES.items():
            if path.suffix in (".py", ".pyx", ".pxd"):
                (tree / path).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, tree / path)
        # Learn in a moment whether there is a compiler with Python's headers.
        (tree / "probe.c").write_text("#include <Python.h>\n")
        self.compiler.compile([str(tree / "probe.c")], output_dir=self.build_temp)
        largest_first = sorted(self.extensions, key=lambda x: -sum(Path(y).stat().st_size for y in x.sources))
        with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
            list(pool.map(lambda extension: self.build_module(extension, tree), largest_first))

    def build_module(self, extension: Extension, tree: Path) -> None:
        suffix = Path(extension.sources[0]).suffix if extension.sources else ".c"
        source = Path(*extension.name.split(".")).with_suffix(suffix)
        target = Path(self.get_ext_fullpath(extension.name))
        kept = CACHE / extension.name / (digest(source) + target.suffix)
        target.parent.mkdir(parents=True, exist_ok=True)
        if kept.exists():
            shutil.copy(kept, target)
            return
        made = translated(source, tree)
        flags = [] if self.compiler.compiler_type == "msvc" else ["-O2", "-g0", "-fwrapv"]
        objects = self.compiler.compile([str(tree / made)], output_dir=self.build_temp, extra_postargs=flags)
        target.unlink(missing_ok=True)
        self.compiler.link_shared_object(
            objects,
            str(target),
            libraries=self.get_libraries(extension),
            export_symbols=self.get_export_symbols(extension),
            build_temp=self.build_temp,
            target_lang="c++" if made.suffix == ".cpp" else "c",
        )
        shutil.rmtree(kept.parent, ignore_errors=True)
        kept.parent.mkdir(parents=True)
        shutil.copy(target, kept.with_suffix(".partial"))
        kept.with_suffix(".partial").replace(kept)


setup(
    package_dir=FOLDERS,
    packages=[dotted(path.parent) for path in FILES if path.name == "__init__.py"],
    package_data={
        package: [x.relative_to(folder).as_posix() for x in FILES.values() if x.parts[0] == folder]
        for package, folder in FOLDERS.items()
    },
    include_package_data=False,
    ext_modules=[] if COMPILE == "no" else extensions(),
    cmdclass={"build_ext": Compile},
)
