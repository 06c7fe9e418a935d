"""How a number of a paper's table is written, whether it is ours or the published one."""

from collections.abc import Iterable

from psobench.report.tables.numbers import MISSING, STYLES, NumberStyle, fixed, scientific
from psobench.report.tables.table import Item
from psobench.store.manifest import RECONSTRUCTION_MARK
from psobench.verification.comparison import Comparison
from psobench.verification.paper import Paper, PublishedCell

RECONSTRUCTION_NOTE = f"{RECONSTRUCTION_MARK}: our reconstruction, so no finding about the paper."


def style_of(paper: Paper, source: PublishedCell) -> NumberStyle:
    style, layout = STYLES[source.statistic], paper.tables[source.table]
    if layout.decimals is not None:
        return style._replace(write=fixed(layout.decimals))
    if layout.digits and style.write is scientific:
        return style._replace(write=f"{{:.{layout.digits}G}}".format)
    return style


def written(
    paper: Paper, source: PublishedCell, value: float | str, *, bold: bool = False, mark: str = ""
) -> Item:
    if isinstance(value, str) and paper.marks:
        value = paper.marks.symbols.get(value, value)
    return style_of(paper, source).cell(value, bold=bold, mark=mark)


def published_text(paper: Paper, source: PublishedCell) -> str:
    value = source.value if source.statistic == "mark" else source.number
    return written(paper, source, value).text


def side_by_side(paper: Paper, comparison: Comparison) -> str:
    """Ours and then theirs, joined by the sign that says which is lower."""
    cell, ours = comparison.cell, comparison.ours
    left, right = written(paper, cell, ours).text, published_text(paper, cell)
    if isinstance(ours, str) or MISSING in (left, right):
        return f"{left} vs {right}"
    if left == right:
        return f"{left} = {right}"
    sign = "<" if ours < cell.number else ">"
    return f"{left} {sign} {right}"


def legend(comparisons: Iterable[Comparison]) -> str:
    """How to read `side_by_side` and the verdicts of these cells."""
    order = "Ours stands first and the published figure second, so < means that ours is lower."
    if not any(comparison.verdict for comparison in comparisons):
        return order
    return (
        f"{order} 'match' and 'close' reproduce it. 'better' and 'worse' are said of ours; "
        "like 'differs', both mean that it is not reproduced."
    )


def clock_notes(comparisons: Iterable[Comparison]) -> list[str]:
    """Which clock a table's times are of, if it has any."""
    return list({c.case.clock.note for c in comparisons if c.case and c.cell.is_time})
