"""Drawings: panels of shapes and labels, painted on a matplotlib figure."""

from soilmech import moved
from soilmech.views.drawing.panel import Panel
from soilmech.views.drawing.sheet import Drawing

__all__ = ["Drawing", "Panel"]

moved.keep_modules(__name__)
