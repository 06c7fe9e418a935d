"""A paper's readings: how many cells each mends and breaks, and whether it is credited."""

from psobench.report.tables.numbers import MISSING
from psobench.report.tables.table import Item, Table
from psobench.verification.permutation_test import CREDIT_LEVEL, Effect, ReadingTest
from psobench.verification.scorecard import Scorecard
from psobench.verification.verdict import Verdict

_LEGEND = (
    "A reading mends a cell that reproduces only under it, and breaks one that reproduces only "
    "without it. 'Not fitted' counts the cells that played no part in choosing it. It is credited "
    f"as a cause if luck gives so large a net gain with p of at most {CREDIT_LEVEL}."
)


def readings_table(card: Scorecard) -> Table:
    columns = ["Basis", "All cells", "Not fitted", "p", "Credited"]
    return Table(
        "Other readings, and the cells that they mend (+) and break (-)",
        ("Reading",),
        [(trial.name,) for trial in card.trials],
        [(name,) for name in columns],
        [list(map(Item, _texts(trial))) for trial in card.trials],
        [_LEGEND, *map(_description, card.trials)],
        name="readings",
    )


def _texts(trial: ReadingTest) -> list[str]:
    if not trial.effect.cells:
        return [trial.reading.basis, Verdict.NOT_RUN, MISSING, MISSING, "no"]
    effects = map(_effect, (trial.effect, trial.held_out))
    return [trial.reading.basis, *effects, f"{trial.p:.3f}", "yes" if trial.credited else "no"]


def _effect(effect: Effect | None) -> str:
    if effect is None:
        return MISSING
    return f"+{effect.mends} -{effect.breaks} of {effect.cells}" if effect.cells else "none"


def _description(trial: ReadingTest) -> str:
    reading, comparisons = trial.reading, trial.comparisons.values()
    sentences = [f"{trial.name}: {reading.summary}"]
    if provisional := sum(c.provisional for c in comparisons if c.verdict):
        sentences.append(f"Cells with fewer runs than the paper: {provisional}.")
    if reading.configs and not all(c.runs for c in comparisons):
        sentences.append(f"Its runs come from: psobench run {' '.join(reading.configs)}")
    return " ".join(sentences)
