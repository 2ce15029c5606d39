"""Drawings: a list of marks in panels, painted on a matplotlib figure."""

from soilmech.views.drawing.marks import Panel
from soilmech.views.drawing.sheet import Drawing

__all__ = ["Drawing", "Panel"]
