import os
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpora():
    """The folder of public corpora. Tests that take it skip where it is absent."""
    folder = os.environ.get("ZH_CHUNK_CORPORA")
    if not folder:
        pytest.skip("set ZH_CHUNK_CORPORA to a folder of the public corpora")
    return Path(folder)
