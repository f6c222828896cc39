"""Sample data, which lives outside the project."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared() -> Path:
    if "ORBIT_SHARED" not in os.environ:
        pytest.skip("ORBIT_SHARED is not set")
    return Path(os.environ["ORBIT_SHARED"]).resolve()
