"""Boxes for a problem's inputs, which the calculator and a lab's form share."""
