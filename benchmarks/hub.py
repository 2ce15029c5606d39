"""Ten students at once on the example JupyterHub, each opening a Ukrainian lesson and a form in a real browser.

It needs `configurable-http-proxy` on the PATH. Only the signing in and the home folders differ from the example.
"""

import contextlib
import re
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import psutil
from playwright.sync_api import expect

from benchmarks.site import browsing

EXAMPLE, USERS = Path(__file__).parent.parent / "examples" / "jupyterhub_config.py", [f"student{i}" for i in range(10)]
ON_LOOPBACK = """
c.JupyterHub.bind_url, c.JupyterHub.hub_bind_url = "http://127.0.0.1:{}", "http://127.0.0.1:{}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{}"
c.JupyterHub.authenticator_class, c.JupyterHub.spawner_class = "dummy", "simple"
c.Authenticator.allow_all = True
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
"""


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextlib.contextmanager
def _hub(folder: Path) -> Iterator[tuple[str, psutil.Process]]:
    ports, log = [_free_port() for _service in range(3)], folder / "hub.log"
    settings = EXAMPLE.read_text(encoding="utf-8") + ON_LOOPBACK.format(*ports, homes=f"{folder}/{{username}}")
    (folder / "jupyterhub_config.py").write_text(settings, encoding="utf-8")
    with log.open("wb") as output:
        hub = subprocess.Popen([sys.executable, "-m", "jupyterhub"], cwd=folder, stdout=output, stderr=output)
    try:
        while "JupyterHub is now running" not in log.read_text(errors="replace"):
            assert hub.poll() is None, log.read_text(errors="replace")
            time.sleep(0.2)
        yield f"http://127.0.0.1:{ports[0]}", psutil.Process(hub.pid)
    except BaseException:
        print(log.read_text(errors="replace")[-3000:], file=sys.stderr)
        raise
    finally:
        hub.terminate()
        hub.wait(120)


def _megabytes(server: psutil.Process) -> float:
    """The memory of a student's server and kernels, with shared libraries divided among those who use them."""
    return sum(process.memory_full_info().pss for process in (server, *server.children(recursive=True))) / 1e6


def main() -> None:
    with tempfile.TemporaryDirectory() as name, _hub(Path(name)) as (address, hub), browsing.chromium() as browser:
        visitors = {user: browser.new_context() for user in USERS}
        for user, visitor in visitors.items():
            token = re.findall(r'name="_xsrf" value="([^"]+)', visitor.request.get(f"{address}/hub/login").text())[0]
            signed = {"username": user, "password": "any", "_xsrf": token}
            visitor.request.post(f"{address}/hub/login", form=signed, max_redirects=0)
        log = Path(name, "hub.log")
        spawning = [visitor.new_page() for visitor in visitors.values()]
        for page in spawning:
            page.goto(f"{address}/hub/home")
        start = time.perf_counter()
        for page in spawning:
            page.evaluate("() => { fetch('/hub/spawn', {redirect: 'manual'}); }")
        while len(took := re.findall(r"took ([\d.]+) seconds to start", log.read_text(errors="replace"))) < len(USERS):
            assert "never showed up" not in log.read_text(errors="replace") and time.perf_counter() - start < 90
            time.sleep(0.5)
        print(f"{len(USERS)} servers were asked for at once. The last was up after {max(map(float, took)):.0f} s.")

        pages = []
        for user, visitor in visitors.items():
            for place, path in enumerate(("notebooks/2-4-settlement.ipynb", "assignments/task-2-settlement.ipynb")):
                pages.append(page := visitor.new_page())
                page.goto(f"{address}/user/{user}/lab/workspaces/{place}/tree/{path}", wait_until="commit", timeout=0)
        for lesson, form in zip(pages[::2], pages[1::2], strict=True):
            form.set_default_timeout(400_000)
            browsing.enter(form, "record-book", "021457")
            expect(form.locator(".soilmech-form")).to_contain_text("Варіант 7", timeout=400_000)
            expect(lesson.locator(".lm-MenuBar")).to_contain_text("Файл", timeout=400_000)
            expect(lesson.locator(".jp-NotebookPanel[data-soilmech-live]")).to_be_attached(timeout=400_000)
        print(f"All pages worked after {time.perf_counter() - start:.0f} s, with the browsers on this machine too.")
        servers = [child for child in hub.children() if "jupyterhub.singleuser" in child.cmdline()]
        print(f"A student with both open takes {statistics.median(map(_megabytes, servers)):.0f} MB.")


if __name__ == "__main__":
    main()
