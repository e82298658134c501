import pickle

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from scipy import special

import scales


@pytest.fixture
def ax():
    scales.register()
    figure = Figure((6, 6))
    FigureCanvasAgg(figure)
    return figure.subplots()


def shown(ax):
    ax.figure.canvas.draw()
    return [label.get_text() for label in ax.get_yticklabels()]


def test_a_registered_scale_places_values_by_its_formula(ax):
    ax.set(yscale="probit", ylim=(0.01, 0.99))
    height = (ax.transData - ax.transAxes).transform((0, 0.2))[1]
    assert height == pytest.approx(0.5 + special.ndtri(0.2) / (2 * special.ndtri(0.99)))
    assert {"1%", "50%", "99%"} <= set(shown(ax))


def test_the_graduation_keeps_up_with_zooming_and_resizing(ax):
    ax.set(yscale="weibull", ylim=(0.001, 0.999))
    whole = shown(ax)
    ax.figure.set_size_inches(6, 2)
    assert 3 <= len(shown(ax)) < len(whole)
    ax.set_ylim(0.4, 0.5)
    assert "45%" in shown(ax) or "44%" in shown(ax)


@pytest.mark.parametrize(
    "name", ["weibull", "probit", "gumbel", "sqrt", "loglog", "reciprocal", "scales.logit", "scales.log"]
)
@pytest.mark.parametrize("scale_first", [True, False])
def test_autoscaling_holds_the_data_and_survives_values_off_the_scale(ax, name, scale_first):
    scale = scales.get(name.removeprefix("scales."))
    data = [0, 0.05, 0.9, 1] if scale.percent else [0, 2, 30, 50]
    for step in (lambda: ax.set_yscale(name), lambda: ax.plot(data))[:: 1 if scale_first else -1]:
        step()
    assert len(shown(ax)) >= 3
    low, high = ax.get_ylim()
    assert low <= data[1] < data[2] <= high
    assert np.isfinite(scale([low, high])).all()


def test_matplotlib_keeps_its_own_log_scale(ax):
    ax.set_yscale("log")
    assert type(ax.yaxis._scale).__name__ == "LogScale"


def test_a_figure_with_a_registered_scale_can_be_pickled(ax):
    ax.set(yscale="weibull", ylim=(0.01, 0.99))
    copied = pickle.loads(pickle.dumps(ax.figure))
    FigureCanvasAgg(copied)
    assert shown(copied.axes[0]) == shown(ax)
    assert copied.axes[0].get_yscale() == "weibull"


def test_minor_ticks_lie_between_the_numbered_ones():
    from matplotlib.figure import Figure

    scales.register()
    axes = Figure().subplots()
    axes.set_yscale("weibull")
    axes.set_ylim(0.01, 0.99)
    major, minor = set(axes.yaxis.get_majorticklocs()), set(axes.yaxis.get_minorticklocs())
    assert len(minor) > len(major) > 5
    assert not major & minor
