import pytest


@pytest.fixture(autouse=True, scope="session")
def wide_terminal():
    """Text tables are cut to the terminal's width, which must not decide a test."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COLUMNS", "200")
        yield
