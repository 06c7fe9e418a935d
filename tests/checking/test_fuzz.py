"""Whatever a file holds, reading it ends in a table or in a message."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from psobench.checking.findings import review
from psobench.errors import InputError
from psobench.printed.options import TableOptions
from psobench.printed.parser import read_table
from tests.printed.forms import as_text, grid, save
from tests.printed.test_parser import FORMS, LAYOUTS, RESULTS, SAME

TABLES = [
    *SAME.values(),
    *(as_text(grid(RESULTS, own), form) for own in LAYOUTS for form in FORMS if form != "xlsx"),
]
PIECES = [
    *'\n\t ,;|&"{}$%\\()[]±-+=<^_*/.0\x00⁻²٣',
    *["\\\\", "\\end{tabular}", "\\multicolumn{99}{c}", "1e999", "1e-999", "9e307", "1,250", "N/A"],
    *[" Mean ", " SR ", " p ", " CI ", " D=30 ", " D ", " Function ", " Rank ", " f* ", " runs "],
]
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(["", *PIECES])))
OPTIONS = st.builds(
    TableOptions,
    functions=st.sampled_from([None, None, "down", "across"]),
    statistics=st.sampled_from([(), (), ("mean", "sd"), ("other", "other"), ("p",)]),
    columns=st.sampled_from([(), (), ("A",)]),
)
FUZZ = settings(max_examples=150, deadline=None, derandomize=True, database=None)


def attempt(path, options):
    with suppress(InputError):
        table = read_table(path, options)
        assert all(own.low <= own.high for r in table.results for own in r.numbers.values())
        review(table, 30, "t")


@FUZZ
@given(text=st.sampled_from(TABLES), edits=EDITS, options=OPTIONS)
def test_a_damaged_table(tmp_path_factory, text, edits, options):
    for share, length, piece in edits:
        start = int(share * len(text))
        text = text[:start] + piece + text[start + length :]
    path = tmp_path_factory.getbasetemp() / "damaged.txt"
    path.write_text(text, encoding="utf-8")
    attempt(path, options)


WORDS = ["", "F1", "F2", "PSO", "x", "Mean", "SD", "p", "Rank", "D", "f", "1", "2", "0.5", "-", "+"]


@FUZZ
@given(
    rows=st.lists(
        st.lists(st.sampled_from([*WORDS, "1 ± 2", "(3)", "10D"]), max_size=6), min_size=1
    ),
    form=st.sampled_from([",", "pasted", "markdown", "latex"]),
    options=OPTIONS,
)
def test_a_jumble_of_cells(tmp_path_factory, rows, form, options):
    attempt(save(tmp_path_factory.getbasetemp() / "jumble.txt", rows, form), options)


@settings(FUZZ, max_examples=30)
@given(start=st.integers(0, 4000), junk=st.binary(min_size=1, max_size=8))
def test_a_damaged_workbook(tmp_path_factory, start, junk):
    path = save(tmp_path_factory.getbasetemp() / "damaged.xlsx", grid(RESULTS, "rows"), "xlsx")
    content = path.read_bytes()
    path.write_bytes(content[:start] + junk + content[start + len(junk) :])
    attempt(path, TableOptions())
