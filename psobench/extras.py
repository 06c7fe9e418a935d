"""The optional packages, each of which has an extra that installs it."""

from importlib.util import find_spec

from psobench.errors import InputError


def require_extra(extra: str, user: str, package: str | None = None) -> None:
    """Say what to install if `user` cannot work. The package is usually named as its extra."""
    package = package or extra
    if find_spec(package) is None:
        raise InputError(
            f"{user} needs the package '{package}'; get it with: pip install 'psobench[{extra}]'"
        )
