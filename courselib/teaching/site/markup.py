"""The HTML that the site adds to a lesson. `book/_static/course.js` brings it to life."""

import json
from collections.abc import Mapping
from html import escape
from typing import Any

import numpy as np


def _data(value: Any) -> str:
    text = json.dumps(value, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>'


def actions(root: str, lesson: str) -> str:
    return (
        f'<p class="course-actions"><a class="course-button" '
        f'href="{root}lite/lab/index.html?path={escape(lesson)}">Run this lesson</a> '
        f'<a href="{root}downloads/{escape(lesson)}" download>Download the notebook</a></p>'
    )


def picture(address: str, alt: str, width: int, height: int) -> str:
    size = f'width="{width}" height="{height}"'
    return f'<img src="{escape(address)}" alt="{escape(alt)}" {size} loading="lazy">'


def lab(film: Mapping[str, Any], address: str) -> str:
    controls, name = film["controls"], film["name"]
    start = "-".join(str(each["start"]) for each in controls)
    inputs = [_control(each, f"{name}-{i}") for i, each in enumerate(controls)]
    return (
        f'<div class="course-lab" role="group" aria-label="Lab" data-frames="{escape(address)}">'
        + picture(f"{address}/{start}.png", film["alt"], film["width"], film["height"])
        + f'<div class="course-side">{"".join(inputs)}<div role="status"></div>'
        + '<button type="button">Reset</button></div>'
        + f'<p class="course-note">{_coverage(film)}</p>'
        + _data({"controls": controls, "frames": film["frames"]})
        + "</div>"
    )


def _control(control: Mapping[str, Any], name: str) -> str:
    stops, start = control["stops"], control["start"]
    if control["choice"]:
        options = "".join(
            f'<option value="{i}"{" selected" * (i == start)}>{escape(stop)}</option>'
            for i, stop in enumerate(stops)
        )
        field = f'<select id="{name}">{options}</select>'
    else:
        field = f'<span class="course-value">{escape(stops[start])}</span>'
        field += f'<input id="{name}" type="range" min="0" max="{len(stops) - 1}" value="{start}">'
    label = f'<label for="{name}">{escape(control["label"])}</label>'
    return f'<div class="course-control">{label}{field}</div>'


def _coverage(film: Mapping[str, Any]) -> str:
    controls = film["controls"]
    alone = [each for each in controls if not each["combines"]]
    words = "every combination of the stops" if len(controls) > 1 else "the whole range"
    if len(alone) > 1:
        kind = "control" if len(alone) == len(controls) else "slider"
        words = f"one {kind} at a time, so moving one sends the others back to their start"
    return (
        f"These {len(film['frames'])} pictures were computed beforehand. They cover {words}. "
        "For any other setting, run the lesson."
    )


def answer_form(answer: Mapping[str, Any] | None) -> str:
    if answer is None:
        return '<p class="course-note">Run this lesson to have this answer checked.</p>'
    shape = answer["shape"]
    fields = [
        f'<input type="text" autocomplete="off" spellcheck="false" aria-label="{_place(index)}">'
        for index in np.ndindex(*shape)
    ]
    columns = f' style="grid-template-columns:repeat({shape[-1]},1fr)"' if len(shape) == 2 else ""
    return (
        f'<form class="course-answer" aria-label="Your answer: {escape(answer["title"])}">'
        f'<b>Your answer</b><div class="course-fields"{columns}>{"".join(fields)}</div>'
        f'<button>Check</button><p role="status"></p>{_data(answer)}</form>'
    )


def _place(index: tuple[int, ...]) -> str:
    words = ("Entry",) if len(index) == 1 else ("Row", "column")
    return ", ".join(f"{word} {i + 1}" for word, i in zip(words, index, strict=False)) or "Value"
