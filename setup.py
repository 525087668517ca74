import sys

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

MODULES = ["crf._features", "crf._lattice", "text._scan", "components._spans"]
# Nothing specific to the build machine, so that a wheel runs on any processor and, with
# no fused multiply-add, gives the same result there.
FLAGS = ["/O2"] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off"]

extensions = [
    Extension(
        f"spacy_zh_chunk.{name}",
        [f"spacy_zh_chunk/{name.replace('.', '/')}.pyx"],
        depends=["spacy_zh_chunk/crf/kernel.h"],
        extra_compile_args=FLAGS,
    )
    for name in MODULES
]
directives = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}


class BuildAlsoInPlace(build_ext):
    """Python prefers the checkout to the installed copy when it is run from there, as the
    workflow and the tests are, so the checkout needs the compiled modules too."""

    def run(self) -> None:
        super().run()
        if not self.inplace:
            self.copy_extensions_to_source()


setup(
    ext_modules=cythonize(extensions, compiler_directives=directives),
    cmdclass={"build_ext": BuildAlsoInPlace},
)
