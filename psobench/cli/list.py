"""The command that shows what a config can name."""

import click


def _algorithms() -> list[tuple[str, ...]]:
    from psobench.catalogue.registry import algorithms

    return [
        (name, algorithm.summary + (" (reconstruction)" if algorithm.reconstruction else ""))
        for name, algorithm in algorithms().items()
    ]


def _functions() -> list[tuple[str, ...]]:
    from psobench.catalogue.registry import problems

    return [(name, problem.summary()) for name, problem in problems().items()]


def _configs() -> list[tuple[str, ...]]:
    from psobench.config.shipped import shipped_configs

    return [
        (name, path.read_text(encoding="utf-8").partition("\n")[0].removeprefix("# "))
        for name, path in shipped_configs().items()
    ]


_KINDS = {"algorithms": _algorithms, "functions": _functions, "configs": _configs}


@click.command("list")
@click.argument("kind", type=click.Choice(list(_KINDS), case_sensitive=False), required=False)
def list_names(kind: str | None) -> None:
    """List the algorithms, functions or shipped configs."""
    from tabulate import tabulate

    def listing(name: str) -> str:
        return tabulate(_KINDS[name](), tablefmt="plain", disable_numparse=True)

    everything = (f"{name.capitalize()}\n{listing(name)}" for name in _KINDS)
    click.echo(listing(kind) if kind else "\n\n".join(everything))
