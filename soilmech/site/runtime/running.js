// The kernel's thread, and running a notebook in it.
const isIdle = panel => panel.sessionContext.session?.kernel?.status === 'idle';

// JupyterLite asks for a thread only once its page is ready. It gets one that has been starting Python meanwhile.
function startPythonEarly(onRestart) {
  const PlainWorker = Worker;
  const started = () => {
    const worker = Object.assign(new PlainWorker('../kernel.js'), {onerror: giveUp});
    const start = JSON.parse(given.python);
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

// Runs the cells, and returns the one that failed. Jupyter's own Run All Cells scrolls the page away, and hangs at an error.
async function runAll(panel, isFirst = false) {
  const cells = panel.content.widgets.filter(cell => cell.model.type === 'code');
  const run = cell => cell.constructor.execute(cell, panel.sessionContext).catch(() => null);
  // All at once is the quicker, but it would clear every output and so move the page.
  const queued = isFirst ? cells.map(run) : [];
  for (const cell of cells) {
    const reply = await (queued.shift() ?? run(cell));
    if (reply === null) return;  // the kernel was restarted, or another run has overtaken this one
    if (reply?.content.status === 'error') {  // no other reply would come
      tell(given.stopped);
      return cell;
    }
  }
  notice.remove();
}
