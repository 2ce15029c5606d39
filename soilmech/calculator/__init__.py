"""The calculator: one view, built from a problem's own inputs, in which a student solves a case of their own."""

from soilmech import moved

moved.keep_modules(__name__)
