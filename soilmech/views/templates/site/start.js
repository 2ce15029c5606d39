// Runs a site's notebook as soon as it is open, and fits Jupyter's page to a reader who has never seen one.
(async given => {
  const PATIENCE = 240_000;
  const NOT_IN_A_FORM = '#menu-panel-wrapper, .jp-Toolbar, .jp-OutputPrompt, .jp-Collapser';
  const until = async test => { while (!test()) await new Promise(done => setTimeout(done, 50)); return test(); };
  const made = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const isForm = location.search.includes('assignments');

  document.head.append(made('style', {textContent: `
    #soilmech-starting { position: fixed; inset: auto 0 0; z-index: 2000; padding: 1em; text-align: center;
      background: #fff3cd; color: #111; font: 16px system-ui, sans-serif; }
    #soilmech-bar { position: fixed; inset: 0 0 auto; height: 36px; display: flex; gap: 1em; align-items: center;
      padding: 0 1em; background: #fff; font: 15px system-ui, sans-serif; white-space: nowrap; overflow-x: auto; }
    #soilmech-bar a, #soilmech-bar label { color: #0645ad; cursor: pointer; }
    #main { top: 36px !important; height: calc(100% - 36px); }
    .jp-WindowedPanel-outer, .jp-WindowedPanel-outer * { overflow-anchor: auto !important; }
    #top-panel-wrapper { min-height: 0 !important; }
    #top-panel, .jp-CodeCell .jp-InputPlaceholder${isForm ? `, ${NOT_IN_A_FORM}` : ''} { display: none !important; }`}));
  // Until the first run is over, cells out of view are not laid out anew for each output. Later it would move the page.
  const hurry = made('style', {textContent: '.jp-Cell { content-visibility: auto; contain-intrinsic-size: auto 150px; }'});
  document.head.append(hurry);
  const notice = made('div', {id: 'soilmech-starting', role: 'status'});
  const tell = words => document.body.append(Object.assign(notice, {textContent: words}));
  const bar = made('nav', {id: 'soilmech-bar'});
  bar.append(made('a', {href: '../../index.html', textContent: `↑ ${given.home}`}));
  document.body.append(bar);
  tell(given.wait);
  const giveUp = () => { if (notice.textContent === given.wait) notice.textContent = given.slow; };
  setTimeout(giveUp, PATIENCE);
  addEventListener('error', ({target}) => { if (target.matches?.('script, link[rel=stylesheet]')) giveUp(); }, true);

  // JupyterLite asks for a thread only once its page is ready. It gets one that has been starting Python meanwhile.
  const PlainWorker = Worker;
  const startPython = () => {
    const worker = Object.assign(new PlainWorker('../kernel.js'), {onerror: giveUp});
    worker.postMessage({start: JSON.parse(given.python)});
    return worker;
  };
  let thread = startPython(), isTaken = false;
  window.Worker = function (address, options) {
    if (!String(address).includes('pyodide-kernel')) return new PlainWorker(address, options);
    if (isTaken) { thread = startPython(); restarting(); }
    isTaken = true;
    thread.postMessage({script: String(address)});
    return thread;
  };
  window.Worker.prototype = PlainWorker.prototype;

  // Jupyter gives the keys to the cell, where an arrow would scroll the page away.
  document.addEventListener('mousedown', ({target}) => {
    const handle = target.closest('.noUi-target')?.querySelector('.noUi-handle');
    if (!handle) return;
    handle.dataset.lmSuppressShortcuts = 'true';
    window.addEventListener('mouseup', () => setTimeout(() => handle.focus(), 50), {once: true, capture: true});
  }, true);

  // A slider's box would read 7,5 as 7.
  document.addEventListener('beforeinput', event => {
    if (!event.data?.includes(',') || !event.target.matches('.widget-readout')) return;
    event.preventDefault();
    document.execCommand('insertText', false, event.data.replace(',', '.'));
  }, true);

  // A hint leads to the lesson's plain page, which opens at once and at the right place.
  for (const kind of ['click', 'auxclick']) document.addEventListener(kind, event => {
    const {path, id} = JSON.parse(event.target.closest('.soilmech-form a')?.dataset.commandlinkerArgs ?? '{}');
    const found = path?.match(/([^/]+)\.ipynb$/);  // not by its href, which is a blob once the lesson has been saved
    if (!found || event.button > 1) return;
    event.preventDefault();
    event.stopPropagation();
    window.open(`../../${found[1]}.html${id ?? ''}`);
  }, true);

  const panel = await until(() => window.jupyterapp?.shell.currentWidget);
  const isIdle = () => panel.sessionContext.session?.kernel?.status === 'idle';
  await panel.context.ready;
  saveOnlyWhatIsTyped();
  if (isSecureContext && panel.model.toString().includes('read_rows')) offerUpload();

  const {commands} = jupyterapp, execute = commands.execute.bind(commands);
  commands.execute = (id, ...rest) => id === 'notebook:run-all-cells' ? runAll() : execute(id, ...rest);
  await until(isIdle);
  await runAll(true);
  thread.postMessage({keep: true});

  // Jupyter's own Run All Cells scrolls the page away from under its reader, and hangs at an error.
  async function runAll(isFirst = false) {
    const cells = panel.content.widgets.filter(cell => cell.model.type === 'code');
    const run = cell => cell.constructor.execute(cell, panel.sessionContext).catch(() => null);
    // All at once is the quicker, but it would clear every output and so move the page.
    const queued = isFirst ? cells.map(run) : [];
    let failed;
    for (const cell of cells) {
      const reply = await (queued.shift() ?? run(cell));
      if (reply === null) return hurry.remove();  // the kernel was restarted, or another run has overtaken this one
      if (reply?.content.status === 'error') { failed = cell; break; }  // no other reply would come
    }
    hurry.remove();
    failed?.node.scrollIntoView({block: 'center'});
    if (failed) tell(given.stopped); else notice.remove();
  }

  async function restarting() {
    tell(given.wait);
    await until(() => !isIdle());
    await until(isIdle);
    notice.remove();
  }

  // Running changes nothing worth keeping. A form keeps its own answers, and its notebook cannot be spoilt.
  function saveOnlyWhatIsTyped() {
    const typed = () => JSON.stringify(panel.content.widgets.map(cell => cell.model.sharedModel.getSource()));
    let saved = typed();
    panel.context.saveState.connect((_context, state) => { if (state === 'started') saved = typed(); });
    panel.model.stateChanged.connect(() => {
      if (panel.model.dirty && (isForm || typed() === saved)) panel.model.dirty = false;
    });
  }

  // Puts a spreadsheet beside the notebook.
  function offerUpload() {
    const input = made('input', {type: 'file', hidden: true, accept: '.xlsx,.csv'});
    const label = made('label', {textContent: given.upload}), done = made('span', {role: 'status'});
    input.onchange = () => {
      const [file] = input.files, reader = new FileReader();
      reader.onload = async () => {
        const content = reader.result.split(',')[1];
        await jupyterapp.serviceManager.contents.save(
          `notebooks/${file.name}`, {name: file.name, type: 'file', format: 'base64', content});
        done.textContent = `✓ ${file.name}`;
      };
      if (file) reader.readAsDataURL(file);
    };
    label.append(input);
    bar.append(label, done);
  }
})(document.currentScript.dataset);
