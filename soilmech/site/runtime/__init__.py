"""Every patch of JupyterLite and Pyodide. They rely on internals of the pinned versions.

`patching` applies them when a site is built. All else runs in the browser, and must import nothing that builds a site.
A patch is here because something is wrong without it, or because it saves a second or more: see docs/performance.md.
"""
