import platform
from pathlib import Path

import pytest
from hatchling.metadata.core import ProjectMetadata
from hatchling.plugin.manager import PluginManager


@pytest.mark.parametrize(
    ("library", "wanted"),
    [(("glibc", "2.36"), True), (("glibc", "2.28"), True), (("glibc", "2.17"), False), (("", ""), False)],
)
def test_heyoka_is_required_only_where_its_wheel_installs(monkeypatch, library, wanted):
    monkeypatch.setattr(platform, "libc_ver", lambda: library)
    required = ProjectMetadata(str(Path(__file__).parents[1]), PluginManager()).core.dependencies
    assert any(each.startswith("sympy") for each in required)
    assert any(each.startswith("heyoka") for each in required) is wanted
