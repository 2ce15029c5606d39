"""A drawing made the ordinary way: a new pyplot figure, with one artist for each mark and mathtext for subscripts."""

import re

import matplotlib.pyplot as plt

from soilmech.views.drawing import Drawing, Panel
from soilmech.views.drawing.lettering import spelled
from soilmech.views.drawing.sheet import DPI


def _mathtext(words: str) -> str:
    return re.sub("\2(.*?)\3", r"$_{\\mathrm{\1}}$", words)


def _draw(panel: Panel, axes: plt.Axes) -> None:
    for shape in panel.shapes:
        colour, width, dashes = shape.pen or ("none", 0, None)
        if shape.fill:
            hatching = {"hatch": shape.fill.hatch, "hatchcolor": shape.fill.hatch_colour}
            axes.fill(*shape.points.T, fc=shape.fill.colour, ec=colour, lw=width, **hatching)
        elif shape.ends == "arrow":
            arrow = {"arrowstyle": "-|>", "color": colour, "lw": width}
            axes.annotate("", shape.points[1], shape.points[0], arrowprops=arrow, annotation_clip=False)
        else:
            style = "none" if shape.ends == "dots" else (0, dashes)
            marker = {"dots": "o", "ticks": (2, 0, -45)}.get(shape.ends, "")
            axes.plot(*shape.points.T, color=colour, lw=width, linestyle=style, marker=marker)
    for label in panel.labels:
        across = "right" if "left" in label.side else "left" if "right" in label.side else "center"
        up = "bottom" if "above" in label.side else "top" if "below" in label.side else "center"
        look = {"color": label.colour, "weight": "bold" if label.bold else "normal", "rotation": 90 * label.upright}
        halo = {"fc": "white", "ec": "none", "alpha": 0.8, "pad": 1}
        axes.text(*label.at, _mathtext(label.words), ha=across, va=up, size=11, bbox=halo, **look)
    axes.set(xlim=panel.x, ylim=panel.y, aspect="equal" if panel.to_scale else "auto")
    axes.yaxis.set_inverted(panel.down)
    if panel.title:
        axes.set_title(_mathtext(spelled(panel.title)))
    if panel.axis_titles:
        axes.set(xlabel=_mathtext(spelled(panel.axis_titles[0])), ylabel=_mathtext(spelled(panel.axis_titles[1])))
        axes.grid()
    else:
        axes.set_axis_off()


def show(drawing: Drawing) -> None:
    """For drawings of one row."""
    widths = [panel.weight for panel in drawing.panels]
    figure, rows = plt.subplots(1, len(widths), figsize=drawing.size, dpi=DPI, width_ratios=widths, squeeze=False)
    for panel, axes in zip(drawing.panels, rows[0], strict=True):
        _draw(panel, axes)
    figure.tight_layout()
    plt.show()
