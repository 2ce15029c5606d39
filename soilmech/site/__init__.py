"""The workbook as a static web site: pages to read, and the same lessons and forms live in JupyterLite."""

from soilmech import moved

moved.keep_modules(__name__)
