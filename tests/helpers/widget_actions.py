"""What a user does to a widget, without a browser."""

import base64
import re
from datetime import UTC, datetime

import ipywidgets


def upload(button, name, content):
    content = content.encode() if isinstance(content, str) else content
    button.value = ({"name": name, "type": "", "size": 0, "content": content, "last_modified": datetime.now(UTC)},)


def enter(box, text):
    box.value = text
    box._handle_custom_msg({"event": "submit"}, [])


def downloaded(widget):
    """The name and the content of the file that a link in an HTML widget offers."""
    name, content = re.search(r'<a download="([^"]*)" href="data:[^,]*,([^"]*)"', widget.value).groups()
    return name, base64.b64decode(content)


def words_in(widget):
    """The captions and messages of a widget and of all that it holds."""
    own = [getattr(widget, "description", ""), *getattr(widget, "_options_labels", ())]
    own += [widget.value] if isinstance(widget, ipywidgets.HTML) else []
    plain = re.sub(r"(?s)<style.*</style>|<[^>]*>|\(\w+\)", " ", "\n".join(own))  # a keyword stands in brackets
    return "\n".join([plain, *map(words_in, getattr(widget, "children", ()))])
