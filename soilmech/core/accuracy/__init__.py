"""How the errors of the inputs pass into the results of any formula or solution."""

from soilmech.core.accuracy.propagation import Accuracy, accuracy

__all__ = ["Accuracy", "accuracy"]
