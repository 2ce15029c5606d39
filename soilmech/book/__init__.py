"""The lessons as a book of plain pages, which need no Python and no server.

All is calculated and drawn here, when the pages are built. Their scripts, in `static`, only pick and compare.
"""
