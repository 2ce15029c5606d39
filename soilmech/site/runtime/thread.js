// The kernel's thread, and running a notebook in it.

// JupyterLite asks for a thread only once its page is ready. It gets one that has been starting Python meanwhile.
function startPythonEarly(onRestart) {
  const PlainWorker = Worker;
  const started = () => {
    const worker = Object.assign(new PlainWorker('../kernel.js'), {onerror: giveUp});
    const start = {...given.python, isIPad: navigator.platform === 'MacIntel' && navigator.maxTouchPoints > 1};
    if (innerWidth < 760) start.env.SOILMECH_SCREEN_ROOM = `${(innerWidth - 50) / 9.5}`;  // in digits of a formula
    worker.postMessage({start});
    return worker;
  };
  let thread = started(), isTaken = false;
  window.Worker = function (address, options) {
    if (!String(address).includes('pyodide-kernel')) return new PlainWorker(address, options);
    if (isTaken) { thread = started(); onRestart(); }
    isTaken = true;
    thread.postMessage({script: String(address)});
    return thread;
  };
  window.Worker.prototype = PlainWorker.prototype;
  return {keepBytecode: () => thread.postMessage({keep: true})};
}

async function tellOfRestart(panel) {
  tell(given.wait);
  await until(() => !isIdle(panel));
  await until(() => isIdle(panel));
  notice.remove();
}

async function runAll(panel) {
  const failed = await run(panel);
  if (failed) tell(given.stopped);
  else if ('soilmechLive' in panel.node.dataset) notice.remove();
  failed?.node.scrollIntoView({block: 'center'});
}
