"""Settlement models whose accuracy V. K. Chibiriakov, V. S. Staroverov and Z. M. Kravchenko examine."""
