// The kernel's thread. It starts Python while Jupyter's page is still loading, and then runs JupyterLite's own script.
const KEPT = '/kept';
let python;

// With no storage the start is only slower, so a failure is passed over.
const synced = (FS, isLoading) => new Promise(done => FS.syncfs(isLoading, done)).catch(() => {});

// Pyodide only logs a file of its own that it cannot fetch, and then waits for ever.
const plainFetch = fetch;
self.fetch = async (...request) => {
  const response = await plainFetch(...request).catch(() => Response.error());
  if (!response.ok) reportError(new Error(`Cannot fetch ${request[0]}`));
  return response;
};

async function started({indexURL, packages, env, sitecustomize}) {
  importScripts(`${indexURL}pyodide.js`);
  const fsInit = async (FS, {sitePackages}) => {
    FS.writeFile(`${sitePackages}/sitecustomize.py`, sitecustomize);
    FS.mkdir(KEPT);
    FS.mount(FS.filesystems.IDBFS, {}, KEPT);
    await synced(FS, true);
  };
  const loading = loadPyodide({indexURL: new URL(indexURL, location).href, packages, env, fsInit});
  self.loadPyodide = () => python;  // what JupyterLite will call
  const pyodide = await loading;
  self.fetch = plainFetch;
  pyodide.runPython('import soilmech.site.runtime.startup; soilmech.site.runtime.startup.start()');
  return pyodide;
}

addEventListener('message', async ({data: {start, script, keep}}) => {
  if (start) (python = started(start)).catch(reportError);
  if (script) importScripts(script);
  if (keep) {
    const pyodide = await python;
    pyodide.runPython('import sitecustomize; sitecustomize.bytecode.keep()');
    await synced(pyodide.FS, false);
  }
});
