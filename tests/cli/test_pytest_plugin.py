import os
import subprocess
import sys
from pathlib import Path


def pytest_says(*arguments):
    """Only this plugin is loaded, for speed. The packaging test shows that pytest finds it by itself."""
    command = ["-m", "pytest", "--disable-plugin-autoload", "-p", "verifier.pytest_plugin", "-q", *arguments]
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}
    return subprocess.run([sys.executable, *command], env=environment, capture_output=True, text=True).stdout


def test_each_claim_is_a_test_and_a_bad_file_is_one_failure(claims):
    Path("bad.yaml").write_text("model: [")
    output = pytest_says("--verifier")
    assert "2 failed, 2 passed, 1 skipped" in output
    assert "FAILED claims.yaml::slip" in output
    assert "correct: a*K - d" in output
    assert "bad.yaml:1:" in output


def test_configured_files_with_a_baseline(claims, run):
    Path("mkdocs.yaml").write_text("site_name: not claims")
    Path("pytest.ini").write_text("[pytest]\nverifier_files = claims.yaml\nverifier_baseline = known.json")
    run("check", claims, "--baseline", "known.json", "--update-baseline")
    assert "1 passed, 2 deselected, 1 xfailed" in pytest_says("-k", "jacobian")


def test_a_project_that_does_not_use_it_is_left_alone(claims):
    Path("test_plain.py").write_text(
        "import sys\n"
        "def test_plain():\n"
        "    assert {m for m in sys.modules if m.startswith('verifier')} == {'verifier', 'verifier.pytest_plugin'}"
    )
    assert pytest_says().splitlines()[-1].startswith("1 passed in")
