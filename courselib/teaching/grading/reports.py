"""A feedback page for each student, and a summary for the teacher. Each is one file."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from itertools import groupby

import numpy as np

from ...drawing.figure import bundle_of, panels
from ...drawing.style import COLORS
from .gradebook import Line, Outcome
from .roster import Student

_LONG = re.compile(r"\d+\.\d{7,}(?:e[-+]?\d+)?")  # a number with more digits than anyone reads
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2933; max-width: 48rem; margin: 2rem auto;
  padding: 0 1rem; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100% } img { max-width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-top: 1px solid #ccd }
th, td:first-child { overflow-wrap: normal } td.given { white-space: pre-wrap; font-size: .9em }
th:first-child { width: 18% } th:nth-child(2) { width: 38% } th:nth-child(3) { width: 10% }
.full { color: #00704f } .lost { color: #b33a08 } .full, .lost { white-space: nowrap }
details { margin: .5rem 0; overflow-x: auto } summary { cursor: pointer; font-weight: 600 }"""


def _page(title: str, body: Iterable[str]) -> bytes:
    policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style>"
        f"<main><h1>{escape(title)}</h1>\n" + "\n".join(body) + "</main></html>"
    ).encode(errors="replace")


def _list(items: Iterable[str]) -> str:
    return "<ul>" + "".join(f"<li>{escape(item)}</li>" for item in items) + "</ul>"


def _row(line: Line) -> str:
    score = "–" if line.score is None else f"{line.score:g}"
    comment = "To be marked by hand." if line.score is None else line.comment
    given = _LONG.sub(lambda m: f"{float(m[0]):.6g}", line.given) if line.part else line.given
    return (
        f'<tr><td>{escape(line.part)}</td><td class="given">{escape(given)}</td>'
        f'<td class="{"full" if line.score == line.points else "lost"}">{score} / {line.points:g}'
        f"</td><td>{escape(comment)}</td></tr>"
    )


def feedback(name: str, student: Student, outcome: Outcome, points: float) -> bytes:
    body = [f"<p><b>{outcome.total:g} out of {points:g}</b></p>", _list(outcome.remarks)]
    for problem, lines in groupby(outcome.lines, key=lambda line: line.problem):
        body.append(f"<h2>{escape(problem)}</h2>")
        body.append("<table><tr><th>Part</th><th>Your answer</th><th>Marks</th><th>Comment</th>")
        body += [*map(_row, lines), "</table>"]
        titles = ("The problem", "Worked solution")
        for title, text in zip(titles, outcome.texts.get(problem, ()), strict=False):
            body.append(f"<details><summary>{title}</summary>{text}</details>")
    return _page(f"{name}: {student.name} ({student.id})", body)


def summary(
    name: str, outcomes: Mapping[str, Outcome], points: float, strays: Sequence[str]
) -> bytes:
    graded = [each for each in outcomes.values() if each.lines]
    body = [f"<p>{len(graded)} of {len(outcomes)} students handed in a notebook that was graded."]
    if graded:
        totals = [each.total for each in graded]
        body.append(f"Out of {points:g}, their mean is {np.mean(totals):.1f}, and their median")
        body += [f"{np.median(totals):g}.</p>", _plot(graded)]
    slips = Counter(
        f"{line.problem}, {line.part}: {line.comment}"
        for each in graded
        for line in each.lines
        if line.part and line.score is not None and 0 < line.score < line.points
    )
    sections = {
        "The commonest slips": [f"{count} × {slip}" for slip, count in slips.most_common(10)],
        "Files that were not graded": strays,
        "Notes": [f"{who}: {' '.join(each.notes)}" for who, each in outcomes.items() if each.notes],
    }
    body += [f"<h2>{title}</h2>{_list(items)}" for title, items in sections.items() if items]
    return _page(f"{name}: the class", body)


def _plot(graded: Sequence[Outcome]) -> str:
    sums: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(3))
    for line in (line for each in graded for line in each.lines):
        sums[line.problem] += line.score or 0, line.points * (line.score is None), line.points
    earned, waiting = np.array([100 * each[:2] / (each[2] or 1) for each in sums.values()]).T

    def draw() -> None:
        ax, rows = panels(height=1.1 + 0.35 * len(sums)), range(len(sums))
        ax.bar_label(ax.barh(rows, earned, color=COLORS["moment"]), fmt=" %.0f")
        ax.barh(rows, waiting, left=earned, color="#D5DBE1", zorder=0)
        ax.set_yticks(rows, [title[:45].replace("$", "") for title in sums])
        ax.set(xlim=(0, 108), xlabel="Mean mark [%]; grey awaits marking by hand")
        ax.invert_yaxis()

    alt = escape("; ".join(f"{title}: {v:.0f} %" for title, v in zip(sums, earned, strict=True)))
    image = bundle_of(draw)[0]["image/png"]
    return f'<img width="700" alt="{alt}" src="data:image/png;base64,{image}">'
