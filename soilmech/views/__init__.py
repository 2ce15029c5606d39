"""Views of the records: text, Markdown, JSON, drawings, sliders and reports."""
