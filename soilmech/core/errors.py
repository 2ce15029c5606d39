"""The one error that bad input raises, and its usual wordings."""

from collections.abc import Collection

from soilmech.core.text import Piece, Text, _


class InputError(ValueError):
    """The ValueError that bad input raises. Its one sentence names the input, its value and what is allowed.

    text: that sentence
    name: the input's path, such as "layers.2.E", if one input is at fault

    >>> solve("retaining-wall", 2, b=-1)
    Traceback (most recent call last):
    soilmech.core.errors.InputError: b = -1 is not allowed: thickness of the wall must be above 0 m.
    """

    def __init__(self, text: Text, name: str | None = None) -> None:
        super().__init__(text)
        self.text, self.name = text, name

    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of a traceback."""
        return [str(self)]


class ProblemError(InputError):
    """A fault in a problem's own code. Unlike one student's bad row, it stops the work on a whole class."""


class UnknownName(InputError):
    """A name that is not among those allowed. If a lecturer's problem file raises it, the file is at fault."""


def explained(error: BaseException) -> Text | str:
    """Describe any exception in a few words: an InputError by its own text, and any other with its class name."""
    if isinstance(error, InputError):
        return error.text
    return f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}"


def quote(value: object) -> str:
    """The user's value on one short line."""
    try:
        words = f"{value:.10g}" if isinstance(value, float) else " ".join(str(value).split())
    except (ValueError, RecursionError):  # an integer or a nesting too big to print
        words = "…"
    words = "".join(letter if letter.isprintable() else "?" for letter in words)
    return words[:60] + "…" if len(words) > 60 else words or '""'


def refuse(name: str, value: object, allowed: Text) -> InputError:
    """The error for a value that an input may not take. `allowed` says what it may be."""
    fields = {"name": name, "value": quote(value), "allowed": allowed}
    if getattr(allowed, "template", "").endswith("?"):
        return InputError(_("{name} = {value} is not allowed: {allowed}", **fields), name)
    return InputError(_("{name} = {value} is not allowed: {allowed}.", **fields), name)


def at_least(limit: Piece) -> Text:
    """The words "it must be at least …"."""
    return _("it must be {allowed}", allowed=_("at least {limit}", limit=limit))


def at_most(limit: Piece) -> Text:
    """The words "it must be at most …"."""
    return _("it must be {allowed}", allowed=_("at most {limit}", limit=limit))


def one_of(word: object, options: Collection[str]) -> Text:
    """What is allowed, led by the nearest option if the word looks like a misspelling of it."""
    from difflib import get_close_matches

    by_lower_case = {option.lower(): option for option in options}
    allowed = _("choose from {options}", options=", ".join(options))
    for match in get_close_matches(quote(word).lower(), by_lower_case, n=1):
        return _("did you mean {match}? Otherwise {allowed}", match=by_lower_case[match], allowed=allowed)
    return allowed


def choose(name: str, value: object, options: Collection[str]) -> str:
    """The option that the value names, in any case. Any other value is refused."""
    if isinstance(value, str) and value in options:  # v and V may both be among them
        return value
    for option in options:
        if str(value).strip().lower() == option.lower():
            return option
    raise refuse(name, value, one_of(value, options))


def unknown(name: object, options: Collection[str]) -> InputError:
    """The error for a name that is not among the options."""
    return UnknownName(_("Unknown name {name}: {allowed}.", name=quote(name), allowed=one_of(name, options)), str(name))
