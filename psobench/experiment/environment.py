"""The versions and the machine that a study's runs were made with."""

import platform
from importlib.metadata import version

import llvmlite.binding


def describe_environment() -> dict[str, str]:
    return {
        **{package: version(package) for package in ("psobench", "numba", "numpy")},
        "python": platform.python_version(),
        "system": f"{platform.system()} {platform.machine()}",
        "c library": " ".join(platform.libc_ver()).strip(),
        "processor": str(llvmlite.binding.get_host_cpu_name()),
    }
