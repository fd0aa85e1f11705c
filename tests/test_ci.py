import os
import subprocess
from pathlib import Path


def test_ci_fails_without_the_shared_data(tmp_path):
    script = Path(__file__).parents[1] / ".ci" / "run"
    done = subprocess.run(
        ["bash", script], env={**os.environ, "MORPHDEX_SHARED": str(tmp_path)}, capture_output=True, text=True
    )
    assert done.returncode == 1 and "sources is missing" in done.stderr
