"""Where a formula comes from."""

from dataclasses import dataclass, replace

from soilmech.core.text import Text, joined


@dataclass(frozen=True)
class Citation:
    """The source of a formula, which a report marks and lists.

    work, place: the publication's author and title, and a place in it, such as a formula's number

    >>> Citation("K. Terzaghi. Theoretical soil mechanics", "ch. 8").text
    K. Terzaghi. Theoretical soil mechanics, ch. 8
    """

    work: Text | str
    place: Text | str = ""

    def at(self, place: Text | str) -> "Citation":
        """Cite another place in the same publication.

        place: a page, a table or a formula's number

        >>> Citation("SP 22.13330").at("(5.7)").text
        SP 22.13330, (5.7)
        """
        return replace(self, place=place)

    @property
    def text(self) -> Text:
        """The publication, and then the place."""
        return joined([self.work, self.place] if self.place else [self.work])
