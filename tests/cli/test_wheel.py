import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).parents[2]


def test_the_wheel_alone_copies_an_example_and_writes_a_pdf_without_tex(claims, tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path / "dist"), versions=["standard"])
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"verifier"}
    for folder, pattern in (("templates", "*"), ("papers", "*.yaml")):
        shipped = {path.name for path in (site / "verifier" / folder).iterdir()}
        assert shipped == {path.name for path in (ROOT / folder).glob(pattern)}
    (entry_points,) = site.glob("*/entry_points.txt")
    assert "[pytest11]\nverifier = verifier.pytest_plugin" in entry_points.read_text()

    def installed(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(site), "PATH": ""}
        return subprocess.run([sys.executable, *arguments], env=environment, check=True, capture_output=True).stdout

    assert installed("-c", "import verifier; print(verifier.__file__)").startswith(bytes(site))
    installed("-m", "verifier", "example", "sahi2025-sis")
    assert Path("sahi2025-sis.yaml").read_bytes() == (ROOT / "papers" / "sahi2025-sis.yaml").read_bytes()
    installed("-m", "verifier", "report", claims)
    assert Path("build/claims/report.pdf").read_bytes().startswith(b"%PDF")
