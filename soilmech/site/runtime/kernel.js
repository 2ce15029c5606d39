// The kernel's thread. It starts Python while Jupyter's page is still loading, and then runs JupyterLite's own script.
const KEPT = '/kept', ANSWERS = '/my-answers';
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

// The student's saved files. JupyterLite's own would not do: a site served over plain http has none.
// `received` is given each stored file, and each that another tab saves later. The function to save one is returned.
async function openStore(received) {
  const name = 'soilmech ' + new URL('.', location).pathname, tabs = new BroadcastChannel(name);
  const done = request => new Promise((ok, fail) => {
    request.onsuccess = () => ok(request.result);
    request.onerror = () => fail(request.error);
  });
  tabs.onmessage = message => received(...message.data);
  let base, isWorking = true;
  const files = mode => base.transaction('files', mode).objectStore('files');
  try {
    const opening = indexedDB.open(name);
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    base = await done(opening);
    for (const file of await done(files('readonly').getAll())) received(...file);
  } catch {}
  return (...file) => {  // Python cannot wait for the outcome, so it is told that of the last save
    tabs.postMessage(file);
    try {
      const {transaction} = files('readwrite').put(file, file[0]);
      transaction.oncomplete = transaction.onabort = ({type}) => { isWorking = type === 'complete'; };
    } catch { return false; }
    return isWorking;
  };
}

async function started({indexURL, packages, env, sitecustomize, isIPad}) {
  // Pyodide avoids a feature that crashes Safari on iOS, but does not know an iPad, which calls itself a Mac.
  if (isIPad) Object.defineProperty(navigator, 'platform', {value: 'iPad'});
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
  pyodide.FS.mkdir(ANSWERS);
  const save = await openStore((name, text) => pyodide.FS.writeFile(`${ANSWERS}/${name}`, text));
  pyodide.pyimport('soilmech.site.runtime.startup').start(ANSWERS, save);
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
