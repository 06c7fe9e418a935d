"""Prints one set of results in the layouts and file formats that papers use."""

import csv
import io

import openpyxl

NAMES = {"mean": "Mean", "sd": "Std", "best": "Best", "worst": "Worst", "median": "Median"}


def grid(results, layout):
    """`results` maps (function, algorithm) to the text of each statistic."""
    functions, algorithms = (list(dict.fromkeys(names)) for names in zip(*results, strict=True))
    statistics = list(next(iter(results.values())))
    labels = [NAMES.get(name, name.upper()) for name in statistics]
    blanks = [""] * (len(statistics) - 1)
    corner, down, across = "Function", functions, algorithms
    if layout.startswith("transposed "):
        results = {(b, a): numbers for (a, b), numbers in results.items()}
        corner, down, across = "Algorithm", algorithms, functions

    def numbers(row):
        return [results[row, column][name] for column in across for name in statistics]

    match layout.removeprefix("transposed "):
        case "rows" | "centred" as kind:
            at = len(statistics) // 2 if kind == "centred" else 0
            return [[corner, "", *across]] + [
                [row * (place == at), label, *numbers(row)[place :: len(statistics)]]
                for row in down
                for place, label in enumerate(labels)
            ]
        case "columns":
            names = [text for name in across for text in (name, *blanks)]
            header = [[corner, *names], ["", *labels * len(across)]]
        case "joined":
            header = [[corner, *(f"{name} {label}" for name in across for label in labels)]]
        case "long":
            other = "Algorithm" if corner == "Function" else "Function"
            return [[corner, other, *labels]] + [
                [row, column, *results[row, column].values()] for row in down for column in across
            ]
        case shared:
            return [[corner, *across]] + [
                [row, *(shared.format(**results[row, column]) for column in across)] for row in down
            ]
    return header + [[row, *numbers(row)] for row in down]


def as_text(rows, form, title="Table 2. Errors, over 30 runs"):
    match form:
        case "markdown":
            lines = [f"| {' | '.join(row)} |" for row in rows]
            return "\n".join([title, "", lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])
        case "latex":
            lines = [" & ".join(row).replace("±", r"$\pm$").replace("_", r"\_") for row in rows]
            body = " \\\\\n\\hline\n".join(lines)
            start = f"\\caption{{{title}}}\n" + r"\begin{tabular}{l*{9}{c}}"
            return "\n".join([start, body, r"\end{tabular}"])
        case "pasted" | "spaced":
            gap = " " if form == "pasted" else "   "
            return "\n".join([title, *(gap.join(filter(None, row)) for row in rows)])
    text = io.StringIO()
    csv.writer(text, delimiter=form, lineterminator="\n").writerows(rows)
    return f"{title}\n{text.getvalue()}"


def save(path, rows, form):
    """In xlsx a number is stored as one, and so loses its last zeros."""
    if form != "xlsx":
        path.write_text(as_text(rows, form), encoding="utf-8")
        return path
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([_stored(text) for text in row])
    book.save(path)
    return path


def _stored(text):
    try:
        return float(text)
    except ValueError:
        return text or None
