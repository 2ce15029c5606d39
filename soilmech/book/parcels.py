"""Data that a page loads when it needs them. They come as scripts, since a page on a disk may fetch no other file."""

import hashlib
import json


def parcel(content: object) -> bytes:
    """Wrap data for `parcel` in static/loading.js."""
    return f"document.currentScript.content = {json.dumps(content, ensure_ascii=False)};".encode()


def name_for(*contents: bytes) -> str:
    """Name files by their content, so that a browser's cache never serves those of an earlier build."""
    return hashlib.sha256(b"".join(contents)).hexdigest()[:12]
