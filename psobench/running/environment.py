"""The versions and the machine that a study's runs were made with."""

import hashlib
import platform
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from psobench.config.study import Task
from psobench.jit.backend.cache import PROCESSOR

_IN_EVERY_RUN = ("psobench", "numba", "numpy")


@cache
def describe_environment() -> dict[str, str]:
    return {
        **{package: version(package) for package in _IN_EVERY_RUN},
        "python": platform.python_version(),
        "system": f"{platform.system()} {platform.machine()}",
        "c library": " ".join(platform.libc_ver()).strip(),
        "processor": PROCESSOR,
    }


def package_versions(task: Task) -> dict[str, str]:
    """Of the other packages whose code a run of the task has used, as far as they have one."""
    names = {*task.problem.packages, *(name for code in task.user_code for name in code.packages)}
    used = (names & sys.modules.keys()) - sys.stdlib_module_names - set(_IN_EVERY_RUN)
    return {name: found for name in sorted(used) if (found := _version(name))}


@cache
def _version(package: str) -> str:
    with suppress(PackageNotFoundError):
        return version(package)
    # It may be installed under another name, as sklearn is.
    return str(getattr(sys.modules[package], "__version__", ""))


@cache
def source_checksum() -> str:
    """Of this install's code. Installs from different commits may share a version number."""
    files = sorted(Path(__file__).parents[1].rglob("*.py"), key=Path.as_posix)
    code = b"".join(file.read_bytes() for file in files)
    return hashlib.sha256(code.replace(b"\r\n", b"\n")).hexdigest()
