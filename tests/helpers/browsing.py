"""Our servers on loopback and a real browser to use them, for the browser tests and the slider benchmark."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

from playwright.sync_api import sync_playwright

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# Playwright cannot see every request of a worker, so no name resolves but that of a classroom's server, on loopback.
CLASSROOM = "classroom.test"
_CLOSED = f"--host-resolver-rules=MAP {CLASSROOM} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
_NOTEBOOK = "window.jupyterapp?.shell.currentWidget"


def browser_path():
    names = [os.environ.get("SOILMECH_BROWSER"), "chromium", "chromium-browser", "google-chrome", "msedge"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=browser_path(), args=[*_QUIET, _CLOSED, "--no-proxy-server", "--disable-gpu"]
        )


def _listening_address(log):
    """Jupyter prints its address before it listens there, and takes another port if the one asked for is in use."""
    if printed := re.search(r"http://127\.0\.0\.1:(\d+)/\S*(?=\s)", log.read_text(errors="replace")):
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", int(printed[1])), timeout=5):
            return printed[0]
    return None


@contextlib.contextmanager
def served(arguments, folder, environment, port=None):
    """Runs a soilmech command in the folder, and gives the address that it prints, once it listens there."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = port or probe.getsockname()[1]
    private = {f"JUPYTER_{kind}_DIR": str(folder / f".{kind}") for kind in ("CONFIG", "DATA", "RUNTIME")}
    log = folder / "server.log"
    line = [sys.executable, "-m", "soilmech", *arguments, "--no-browser", "--port", str(port)]
    with log.open("wb") as output:
        server = subprocess.Popen(line, cwd=folder, env={**environment, **private}, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + 300
        while not (address := _listening_address(log)):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text(errors="replace")
            time.sleep(0.1)
        yield address
    finally:
        if os.name == "nt":  # there the server is a child of the command, and would outlive it
            subprocess.run(["taskkill", "/T", "/F", "/PID", str(server.pid)], capture_output=True)
        server.terminate()
        server.wait(60)


@contextlib.contextmanager
def lab(folder, environment, port=None):
    """`soilmech lab` on a new workbook in folder/workbook. Every cell is drawn, in view or not."""
    settings = folder / ".CONFIG/lab/user-settings/@jupyterlab"
    for name, text in {
        "notebook-extension/tracker": '{"windowingMode": "none"}',
        "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
    }.items():
        (settings / name).parent.mkdir(parents=True, exist_ok=True)
        (settings / f"{name}.jupyterlab-settings").write_text(text)
    with served(["lab", "workbook", "--expose-app-in-browser"], folder, environment, port) as address:
        yield address


def wait_idle(page):
    page.wait_for_function(f"{_NOTEBOOK}?.sessionContext?.session?.kernel?.status === 'idle'")


def open_notebook(page, path):
    """Opens a notebook in place of the current one, whose kernel is shut down."""
    wait_idle(page)
    page.evaluate(
        f"""async path => {{
            const old = {_NOTEBOOK};
            if (old.context.path === path) return;
            await old.sessionContext.shutdown();
            old.dispose();
            await window.jupyterapp.commands.execute('docmanager:open', {{path}});
        }}""",
        path,
    )
    page.wait_for_function(f"path => {_NOTEBOOK}?.context?.path === path", arg=path)
    wait_idle(page)


@contextlib.contextmanager
def without_a_kernel(page, path):
    """Shows a notebook with its stored outputs, and closes it afterwards."""
    page.evaluate(
        """async path => {
            const kernelPreference = {shouldStart: false, canStart: false};
            window.stored = await window.jupyterapp.commands.execute('docmanager:open', {path, kernelPreference});
            await window.stored.revealed;
        }""",
        path,
    )
    yield page.locator(".jp-Notebook:visible")
    page.evaluate("() => window.stored.dispose()")


def wait_until_run(page):
    """Waits until the notebook in view has run, by itself or by a click."""
    page.wait_for_function(f"'soilmechLive' in ({_NOTEBOOK}?.node.dataset ?? {{}})")
    wait_idle(page)


def run_all(page):
    page.evaluate("async () => { await window.jupyterapp.commands.execute('notebook:run-all-cells'); }")
    wait_idle(page)


@contextlib.contextmanager
def hosted(folder):
    """Serves a folder as a plain web host would, with no compression. `sent` lists each path with its size."""
    sent = []

    class Host(SimpleHTTPRequestHandler):
        def copyfile(self, source, destination):
            sent.append((self.path, len(content := source.read())))
            with contextlib.suppress(ConnectionError):
                destination.write(content)

        def log_message(self, *_line):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Host, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield SimpleNamespace(address=f"http://127.0.0.1:{server.server_port}/", sent=sent)
        finally:
            server.shutdown()


def wait_until_live(page):
    """Waits until a site's notebook has run by itself."""
    page.wait_for_function(
        f"{_NOTEBOOK} && !document.getElementById('soilmech-starting')", timeout=400_000, polling=100
    )


def enter(page, box, words):
    """Types into one of a form's boxes, and presses Enter."""
    page.locator(f".soilmech-{box} input:visible").fill(words)
    page.locator(f".soilmech-{box} input:visible").press("Enter")


# The controls and marks that stick out of the window.
OUT_OF_VIEW = """[...document.querySelectorAll(
        ':is(.soilmech-ui, .soilmech-variants) :is(input, select, button, img, b[data-typed])')]
    .filter(node => node.checkVisibility() && node.getBoundingClientRect().right > innerWidth)
    .map(node => node.outerHTML.slice(0, 80))"""
PATIENCE = 60_000

# What a reader must never see: errors, and LaTeX that was not typeset. Code may hold anything.
FAULTS = r"""root => {
    const copy = root.cloneNode(true);
    const errors = copy.querySelectorAll(`merror, mjx-merror, [mathcolor=red], .jupyter-widgets-error-widget,
        [data-mime-type$=stderr], [data-mime-type$=error]`);
    const found = [...errors].map(node => 'error: ' + node.textContent);
    copy.querySelectorAll('mjx-container, math, code, script, style, .cm-editor').forEach(node => node.remove());
    const raw = /.{0,20}(\$|\\[a-zA-Z]{2}|Traceback|Error displaying|Loading widget).{0,30}/g;
    return found.concat(copy.textContent.match(raw) || []);
}"""


def assert_typeset(root):
    """Typesetting goes on after the kernel is idle, so it is given time."""
    for _attempt in range(PATIENCE // 100):
        if not (faults := root.evaluate(FAULTS)):
            break
        root.page.wait_for_timeout(100)
    assert faults == [], faults


def offline_page(browser, **options):
    """A page that reaches loopback and files only; `outside` lists what else it asked for."""
    page = browser.new_page(**{"viewport": {"width": 1400, "height": 1000}} | options)
    page.set_default_timeout(PATIENCE)
    page.outside = []

    def refuse(route):
        page.outside.append(route.request.url)
        route.abort()

    page.route(re.compile(r"^https?://(?!(127\.0\.0\.1|classroom\.test)[:/])"), refuse)
    return page
