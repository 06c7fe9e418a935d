import openpyxl
import pytest

from psobench.errors import InputError
from psobench.sheets.entries import CellValue, parse_cell
from psobench.sheets.numbers import decimal_mark, plain_number
from psobench.sheets.reader import read_sheet


@pytest.mark.parametrize(
    ("text", "mark", "plain"),
    [
        ("\u22121.20\xd710⁻\xb3", ".", "-1.20e-3"),
        ("1.34E \u2212 117", ".", "1.34E-117"),
        ("10⁻⁸", ".", "1e-8"),
        ("12,569.5", ".", "12569.5"),
        ("12.569,5", ",", "12569.5"),
        ("1,2e3", ",", "1.2e3"),
        ("1,2e3", ".", None),
        ("1.2.3", ".", None),
        ("1_000", ".", None),
        ("nan", ".", None),
    ],
)
def test_a_number_keeps_its_printed_digits(text, mark, plain):
    assert plain_number(text, mark) == plain


def test_a_comma_is_a_decimal_mark_only_on_evidence():
    def mark(*texts):
        return decimal_mark([("here", text) for text in texts], "say which")

    assert (mark("1,250", "0,5"), mark("1,250.5", "0.5"), mark("7")) == (",", ".", ".")
    for texts in (["1,250"], ["1,250", "0.5"], ["1,5", "0.5"]):
        with pytest.raises(InputError, match=r"here: '1,.*' is ambiguous; say which"):
            mark(*texts)


@pytest.mark.parametrize(
    ("text", "entry"),
    [
        ("1.2E-3±4.5E-4-", CellValue(("1.2E-3", "4.5E-4"), ("", "±"), "-")),
        ("1.2⁺ (4.5)", CellValue(("1.2", "4.5"), ("", "("), "+")),
        ("-1.2 +/- 4.5 (≈)", CellValue(("-1.2", "4.5"), ("", "±"), "~")),
        ("< 0.001", CellValue(("< 0.001",), ("",), "")),
        ("1 250", None),
        ("1.2-4.5", None),
    ],
)
def test_a_cell_gives_its_numbers_and_its_mark(text, entry):
    assert parse_cell(text) == entry


@pytest.mark.parametrize(
    "text",
    [
        'Title\n\nname, x\n"a b",1.5,,\n',
        "Title\n\nname;x\na\xa0b;1.5\u200b\n",
        "Title\n```csv\nname,x\n\x1b[32ma b\x1b[0m,1.5\n```",
        "Title\n\nname   x\na b    1.5\n",
        "Title\n| name | x |\n|---|---|\n| **a b** | 1.5 |\n",
        "\\caption{Title}\\begin{tabular}{ll}\nname & x \\\\\n\\hline\na~b & $1.5$\n\\end{tabular}",
    ],
)
def test_every_form_gives_clean_cells_and_their_lines(tmp_path, text):
    (tmp_path / "table").write_text(text, encoding="utf-8")
    rows = read_sheet(tmp_path / "table").rows
    assert [row.cells for row in rows] == [("Title",), ("name", "x"), ("a b", "1.5")]
    assert rows[-1].line == 4


def test_a_worksheet_shows_a_formats_digits_but_hides_none(tmp_path):
    book = openpyxl.Workbook()
    formats = [(1200, "0.00E+00"), (1.2345, "0.0"), (0.5, "0.00"), (0.56, "0%"), (7, "General")]
    for column, (value, style) in enumerate(formats, 1):
        book.active.cell(3, column, value).number_format = style
    book.save(tmp_path / "table.xlsx")
    assert read_sheet(tmp_path / "table.xlsx").rows == [
        (3, ("1.20E+03", "1.2345", "0.50", "56%", "7"))
    ]


def test_the_digits_of_a_title_do_not_choose_the_delimiter(tmp_path):
    path = tmp_path / "small.csv"
    path.write_text("Table 3 : 51 runs of 300000 evaluations\nFunction,PSO\nF1,2.5\n")
    assert [list(row.cells) for row in read_sheet(path).rows][-1] == ["F1", "2.5"]
