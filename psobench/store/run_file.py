"""One run as a CSV file: its curve, a row a checkpoint, and its final state in the last row."""

import codecs
import csv
import io
import json
import math
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, cast

from psobench import limits
from psobench.store.folder import FORMAT, require_known_format
from psobench.store.migrations import migrated_row

Status = Literal["ok", "stalled", "infeasible", "failed"]

_CURVE_COLUMNS = ["evaluations", "best", "error"]
_STATE_COLUMNS = [
    *("status", "first_success", "seconds", "point", "message", "settings", "name"),
    *("cpu_seconds", "inside", "versions", "reference_times"),
]
_SEAL_COLUMNS = ["format", "checksum"]
OWN_COLUMNS = frozenset(_CURVE_COLUMNS + _STATE_COLUMNS + _SEAL_COLUMNS)  # no name for a gauge
_CHECKSUM_MARK = b",crc32:"
_LONGEST_MESSAGE = 10_000

# A run's settings may be as long as its config, which is more than the csv module expects.
csv.field_size_limit(max(csv.field_size_limit(), 100 * limits.CONFIG_BYTES))


class DamagedRun(Exception):
    """The file is not what was written. The message says how."""


@dataclass(frozen=True)
class Run:
    """A run's final state."""

    name: str
    settings: dict[str, Any]
    status: Status
    evaluations: int | None = 0  # None if an imported run does not say
    best: float = math.nan
    error: float = math.nan
    gauges: dict[str, float] = field(default_factory=dict)
    first_success: int | None = None
    seconds: float = math.nan
    point: Sequence[float] = ()
    message: str = ""
    cpu_seconds: float = math.nan
    inside: bool | None = None  # whether the point lies in the problem's box, if that is known
    versions: dict[str, str] | None = None  # of the other packages that it used, if recorded
    reference_times: dict[str, float] = field(default_factory=dict)  # for CEC's complexity table


def encode(run: Run, curve: Sequence[Sequence[float]] = ()) -> bytes:
    """The file's content. `curve` has the earlier rows: evaluations, best, error, gauges."""
    blanks = "," * (len(_STATE_COLUMNS) + len(_SEAL_COLUMNS))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*_CURVE_COLUMNS, *run.gauges, *_STATE_COLUMNS, *_SEAL_COLUMNS])
    for evaluations, *values in curve:
        text.write(f"{int(evaluations)},{','.join(map(_number, values))}{blanks}\n")
    writer.writerow(
        [
            run.evaluations,
            *map(_number, (run.best, run.error, *run.gauges.values())),
            run.status,
            run.first_success,
            _number(run.seconds),
            json.dumps(list(run.point)),
            # As JSON a message stays on one line, and a spreadsheet cannot take it for a formula.
            json.dumps(run.message[-_LONGEST_MESSAGE:]) if run.message else "",
            json.dumps(run.settings),
            run.name,
            _number(run.cpu_seconds),
            _json_if_known(run.inside),
            _json_if_known(run.versions),
            _json_if_known(run.reference_times or None),
            FORMAT,
        ]
    )
    body = text.getvalue().removesuffix("\n").encode()
    return body + _CHECKSUM_MARK + _checksum(body) + b"\n"


def read_run(path: Path, name: str) -> Run:
    """The final state of the run that should be at `path`."""
    lines = _intact_lines(path)
    header, last = csv.reader([lines[0], lines[-1]])
    row = _final_row(header, last)
    if row["name"] != name:
        raise DamagedRun(f"it holds another run, {row['name']}")
    gauges = header[len(_CURVE_COLUMNS) : header.index(_STATE_COLUMNS[0])]
    return Run(
        name=name,
        settings=json.loads(row["settings"]),
        status=cast(Status, row["status"]),
        evaluations=int(row["evaluations"]) if row["evaluations"] else None,
        best=_parse(row["best"]),
        error=_parse(row["error"]),
        gauges={gauge: _parse(row[gauge]) for gauge in gauges},
        first_success=int(row["first_success"]) if row["first_success"] else None,
        seconds=_parse(row["seconds"]),
        point=json.loads(row["point"]),
        message=json.loads(row["message"] or '""'),
        cpu_seconds=_parse(row["cpu_seconds"]),
        inside=json.loads(row["inside"] or "null"),
        versions=json.loads(row["versions"] or "null"),
        reference_times=json.loads(row["reference_times"] or "{}"),
    )


def read_curve(path: Path) -> dict[str, list[float]]:
    """The evaluations, best value, error and each gauge at every checkpoint."""
    header, *rows = csv.reader(_intact_lines(path))
    names = header[: header.index(_STATE_COLUMNS[0])]
    rows[-1] = list(_final_row(header, rows[-1]).values())
    if len(rows) > 1 and not rows[-1][0]:
        rows.pop()  # an imported run that does not say where it ended has all its curve above
    return {name: [_parse(row[column]) for row in rows] for column, name in enumerate(names)}


def _final_row(header: list[str], fields: list[str]) -> dict[str, str]:
    row = dict(zip(header, fields, strict=False))
    row |= {column: "" for column in _STATE_COLUMNS if column not in row}
    return row if "inside" in header else migrated_row(row)


def _intact_lines(path: Path) -> list[str]:
    # Copying between systems may change the encoding and line ends without changing a number.
    content = path.read_bytes()
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        content = content.decode("utf-16", "replace").encode()
    if b"\r" in content:
        content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    content = content.removeprefix(codecs.BOM_UTF8)
    body, mark, checksum = content.rstrip().rpartition(_CHECKSUM_MARK)
    if not mark or checksum != _checksum(body):
        raise DamagedRun("it was cut short, edited, or saved by a spreadsheet")
    lines = body.decode().split("\n")
    require_known_format(int(lines[-1].rpartition(",")[2]), path)
    return lines


def _checksum(body: bytes) -> bytes:
    return b"%08x" % zlib.crc32(body)


def _number(value: float) -> str:
    return "" if math.isnan(value) else repr(float(value))


def _json_if_known(value: object) -> str:
    return "" if value is None else json.dumps(value)


def _parse(text: str) -> float:
    return float(text) if text else math.nan
