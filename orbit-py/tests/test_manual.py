"""The manual, the docstrings and the stubs tell the truth."""

import doctest
import os
import re
from pathlib import Path

import orbit_kernels as ok
import pytest
from mypy import stubtest

MANUAL = Path(__file__).parents[2] / "docs/python.md"


def assert_gives_the_output_shown(page: Path) -> None:
    blocks = re.findall(r"^```py\w*\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    assert blocks
    assert all(block.startswith(">>> ") for block in blocks)
    session = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(session).failed == 0


def test_the_manuals_code_gives_the_output_shown(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    assert_gives_the_output_shown(MANUAL)


@pytest.mark.skipif("ORBIT_SHARED" not in os.environ, reason="needs the reference data")
def test_the_studies_of_pairs_give_the_scores_shown(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    graphs = Path(os.environ["ORBIT_SHARED"]).resolve() / "graphs"
    for name, source in [("yeast.el", "yeast.in"), ("foodweb-baydry.konect", "directed/foodweb.in")]:
        _, edges = (graphs / source).read_text().split("\n", 1)
        (tmp_path / name).write_text(edges)
    monkeypatch.chdir(tmp_path)
    assert_gives_the_output_shown(MANUAL.with_name("pairs.md"))


def test_everything_public_has_a_docstring_and_a_place_in_the_manual() -> None:
    manual = MANUAL.read_text(encoding="utf-8")
    assert [name for name in ok.__all__ if not getattr(ok, name).__doc__ or name not in manual] == []
    assert doctest.testmod(ok) == (0, 2)


def test_the_stubs_match_the_native_module(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    settings = str(Path(__file__).parents[1] / "pyproject.toml")
    assert (
        stubtest.test_stubs(stubtest.parse_options(["orbit_kernels._native", "--mypy-config-file", settings]))
        == 0
    )
