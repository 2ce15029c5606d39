"""Layer summation under a base of any kind: a footing, or the block round a group of piles."""
