"""The lessons as a reader gets them: translated, with their outputs, in a folder of their own."""
