"""Reads a nomogram of any form from its marks. Only the order of the steps is taken from anywhere else."""

import re

import numpy as np
from nomogram_reader import Curves, Line, Scale, axis, labels, segments

from abaques.charts.nomograms.text.notation import symbol

UP = np.array([0, 1])


def reader(chart, answer):
    """A function from the inputs' values to the answer as it is read, or NaN. None if the sheet is read otherwise."""
    sheet, form = chart._sheet, chart.result.form
    if form == "double":
        return _of_a_double_scale(chart, answer)
    if form == "curves":
        return _of_panels(chart, answer) if sheet.panels[0].key in ("main", "step 1") else None
    if sheet.straightedge is None or sheet.straightedge.answer != answer:
        return None
    return _of_points(chart, answer) if form == "points" else _of_an_alignment(chart, answer)


def _of_a_double_scale(chart, answer):
    (name,) = chart.result.scales.keys() - {answer}
    count = len(segments(chart, f"scale {name}"))
    rows = [(Scale(chart, name, row=row), Scale(chart, answer, row=row)) for row in range(count)]

    def read(values):
        for entered, opposite in rows:
            if np.isfinite(foot := entered.point(values[name])).all():
                return opposite.read(foot, foot + UP)
        return np.nan

    return read


def _of_points(chart, answer):
    names = chart.result.scales.keys() - {answer}
    if any(len(segments(chart, f"scale {name}")) > 1 for name in names):
        return None
    lines = {key: _scale(chart, key) for key in (*names, answer, "points", "total")}

    def read(values):
        feet = [lines[name].point(values[name]) for name in names]
        foot = lines["total"].point(sum(lines["points"].read(foot, foot + UP) for foot in feet))
        return lines[answer].read(foot, foot + UP)

    return read


def _of_an_alignment(chart, answer):
    tags = {mark.tag.partition(" ")[::2] for mark in chart._sheet.marks}
    scales = {key: _scale(chart, key) for kind, key in tags if kind == "scale"}
    lines = scales | {key: Line(chart, f"pivot {key}") for kind, key in tags if kind == "pivot"}
    moves = chart._sheet.straightedge.moves
    nets = {family.key: Curves(chart, f"curve {family.key} ") for family in chart._sheet.straightedge.families}
    if any(move.kind == "net" and move.joins[1] not in nets for move in moves):
        return None

    def read(values):
        marks = {key: own.point(values[key.rstrip("′")]) for key, own in scales.items() if key != answer}
        for move in moves:
            start = marks[move.joins[0]]
            if move.kind == "ruler":
                end = marks[move.joins[1]]
            else:
                if move.kind == "net":
                    height = nets[move.joins[1]].turn(start[0], values[move.joins[1].rstrip("′")])
                else:
                    height = _guided(_guides(chart, move), start)
                start, end = np.array([0, height]), np.array([1, height])
            along = lines[move.reads].crossing(start, end)
            marks[move.reads] = lines[move.reads].at(along)
        return lines[answer].eye.value(along)

    return read


class _Dot(Line):
    """The scale of a variable that hardly matters, too short for two numbers."""

    def point(self, value):
        return self.at(self.along[-1] / 2)


def _scale(chart, key):
    return Scale(chart, key) if len(labels(chart, f"ticks {key}")) > 1 else _Dot(chart, f"scale {key}")


def _guides(chart, move):
    """They are tagged by the line that they reach when the formula is read forwards."""
    (own,) = (
        each for each in chart._sheet.straightedge.guides if {each.source, each.target} == {*move.joins, move.reads}
    )
    return segments(chart, f"guides {own.target}")


def _guided(guides, point):
    """The height at which a point arrives, between the two guide lines beside it."""
    if abs(guides[0, 0, 0] - point[0]) > abs(guides[0, 1, 0] - point[0]):
        guides = guides[:, ::-1]
    guides = guides[np.argsort(guides[:, 0, 1])]
    return np.interp(point[1], guides[:, 0, 1], guides[:, 1, 1])


def _of_panels(chart, answer):
    """Panels are entered from below and from the left in turn. An axis that has a title ends or begins a chain."""
    tags = " ; ".join(mark.tag for mark in chart._sheet.marks)
    steps = []
    for index, panel in enumerate(chart._sheet.panels):
        family = re.search(rf"curve {panel.key} (\w+) ", tags)
        sides = [(panel.x.title, "bottom"), (panel.y.title, "left")][:: -1 if index % 2 else 1]
        ends = [(title, axis(chart, side, panel.box) if title else None) for title, side in sides]
        if family is None:
            return None
        steps.append((family[1], Curves(chart, f"curve {panel.key} ", index % 2, panel.box), *ends))
    if steps[-1][-1][0] != symbol(answer):
        return None

    def read(values):
        values = values | {symbol(name): value for name, value in values.items()}
        for family, curves, (entered, entry), (found, exit) in steps:
            if entry:
                place = entry.place(values[entered])
            place = curves.turn(place, values[family])
            if exit:
                values[found] = exit.value(place)
        return values[symbol(answer)]

    return read
