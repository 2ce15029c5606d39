"""A presentation's kernel runs this first, so that any notebook gets the bar of variants and the steps."""

__import__("soilmech.lesson")
