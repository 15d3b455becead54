"""The package as the README installs it."""

import os
import subprocess
import sys


def test_a_script_beside_a_clone_named_coldshell_imports_the_package(tmp_path):
    (tmp_path / "coldshell").mkdir()
    (tmp_path / "study.py").write_text("import coldshell\ncoldshell.load_case\n", encoding="utf-8")
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    subprocess.run([sys.executable, "study.py"], cwd=tmp_path, env=environment, check=True)
