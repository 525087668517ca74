import sys

from Cython.Build import cythonize
from setuptools import Extension, setup

MODULES = ["crf._features", "crf._lattice", "text._scan"]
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

setup(ext_modules=cythonize(extensions, compiler_directives=directives))
