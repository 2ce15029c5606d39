"""Our servers on loopback and a real browser to use them, for the browser tests and the slider benchmark."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import time

from playwright.sync_api import sync_playwright

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_NOTEBOOK = "window.jupyterapp?.shell.currentWidget"


def browser_path():
    names = [os.environ.get("SOILMECH_BROWSER"), "chromium", "chromium-browser", "google-chrome", "msedge"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=browser_path(), args=[*_QUIET, "--disable-gpu"])


@contextlib.contextmanager
def served(arguments, folder, environment):
    """Runs a soilmech command in the folder, and gives the address that it prints."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    private = {f"JUPYTER_{kind}_DIR": str(folder / f".{kind}") for kind in ("CONFIG", "DATA", "RUNTIME")}
    log = folder / "server.log"
    line = [sys.executable, "-m", "soilmech", *arguments, "--no-browser", "--port", str(port)]
    with log.open("wb") as output:
        server = subprocess.Popen(line, cwd=folder, env={**environment, **private}, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + 90
        while not (address := re.search(rf"http://127\.0\.0\.1:{port}/\S*(?=\s)", log.read_text(errors="replace"))):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text(errors="replace")
            time.sleep(0.1)
        yield address[0]
    finally:
        server.terminate()
        server.wait(60)


@contextlib.contextmanager
def lab(folder, environment):
    """`soilmech lab` on a new workbook in folder/workbook. Every cell is drawn, in view or not."""
    settings = folder / ".CONFIG/lab/user-settings/@jupyterlab"
    for name, text in {
        "notebook-extension/tracker": '{"windowingMode": "none"}',
        "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
    }.items():
        (settings / name).parent.mkdir(parents=True)
        (settings / f"{name}.jupyterlab-settings").write_text(text)
    with served(["lab", "workbook", "--expose-app-in-browser"], folder, environment) as address:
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


def run_all(page):
    page.evaluate("async () => { await window.jupyterapp.commands.execute('notebook:run-all-cells'); }")
    wait_idle(page)
