"""What both checks share: the standard library's files, and the report."""

import pathlib
import sysconfig

TOKENS_FILE = pathlib.Path(__file__).with_name("python.grammar")


def source_files() -> list[pathlib.Path]:
    """All of the standard library, with its tests, but without installed packages."""
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    installed = {"site-packages", "dist-packages"}
    paths = sorted(root.rglob("*.py"))
    return [path for path in paths if not installed & set(path.relative_to(root).parts)]


def report(cases: int, differences: list[str]) -> int:
    """Prints the result, and returns the exit code."""
    for difference in differences:
        print(difference)
    print(f"{cases - len(differences)} passed, {len(differences)} failed")
    return 1 if differences or cases == 0 else 0
