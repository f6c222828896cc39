import pytest
from layers import circles, faults


def faults_of(folder, code, file="low/inner.rs"):
    (folder / "low").mkdir()
    (folder / "lib.rs").write_text(
        "mod high;\nmod low;\npub use high::{Tall, deep::Taller};\npub use low::Short;\n"
    )
    (folder / "high.rs").write_text("use crate::{Short, low::inner};\n")
    (folder / file).write_text(code)
    return list(faults(folder, folder, ["low", "high"]))


@pytest.mark.parametrize(
    "code",
    [
        "use crate::high::Tall;",
        "use crate::Taller;",
        "use crate::{Short as Small, high::{self}};",
        "use super::super::high;",
        "fn f() { crate::high::g::<u8>('\"'); }",
        "mod inline { use super::super::super::Tall; }",
    ],
)
def test_an_import_that_points_up_is_found(tmp_path, code):
    [fault] = faults_of(tmp_path, f"// first\n{code}\n")
    assert "inner.rs:2: `low` imports" in fault
    assert fault.endswith("from the higher layer `high`")


@pytest.mark.parametrize(
    "code",
    [
        "use crate::{Short, low::other};",
        "use super::high;",
        "/// [`Tall`](crate::Tall)\npub(crate) fn f<'a>(_: &'a u8) -> &str { \"crate::high\" }",
        "mod inline { use super::super::high; }",
    ],
)
def test_what_points_down_or_is_no_code_passes(tmp_path, code):
    assert faults_of(tmp_path, code + "\n") == []


def test_a_module_outside_the_layers_is_found(tmp_path):
    [fault] = faults_of(tmp_path, "", file="loose.rs")
    assert "`loose` has no place" in fault


@pytest.mark.parametrize(("code", "count"), [("use crate::Tall;", 1), ("use super::inner;", 0)])
def test_a_circle_of_imports_is_found(tmp_path, code, count):
    faults_of(tmp_path, code + "\n")
    assert len(list(circles(tmp_path))) == count
