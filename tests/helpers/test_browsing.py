"""The browser tests' own means of starting a server."""

import os
import socket
from urllib.parse import urlsplit

import browsing

# A stand-in for the command: like Jupyter's server it prints its address first, and it finds its port taken.
LATE_SERVER = """
import socket, time
server = socket.socket()
server.bind(("127.0.0.1", 0))
print(f"http://127.0.0.1:{server.getsockname()[1]}/lab", flush=True)
time.sleep(1)
server.listen()
time.sleep(60)
"""


def test_an_address_is_given_only_when_its_server_listens(tmp_path):
    (tmp_path / "soilmech.py").write_text(LATE_SERVER)
    with browsing.served([], tmp_path, os.environ) as address, socket.socket() as client:
        assert client.connect_ex(("127.0.0.1", urlsplit(address).port)) == 0
