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
    #top-panel-wrapper { min-height: 0 !important; }
    #top-panel, .jp-CodeCell .jp-InputPlaceholder${isForm ? `, ${NOT_IN_A_FORM}` : ''} { display: none !important; }`}));
  const notice = made('div', {id: 'soilmech-starting', textContent: given.wait, role: 'status'});
  const bar = made('nav', {id: 'soilmech-bar'});
  bar.append(made('a', {href: '../../index.html', textContent: `↑ ${given.home}`}));
  document.body.append(bar, notice);
  const giveUp = () => { notice.textContent = given.slow; };
  setTimeout(giveUp, PATIENCE);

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
    if (isTaken) thread = startPython();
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

  // A hint leads to the lesson's plain page, which opens at once and at the right place.
  document.addEventListener('click', event => {
    const found = event.target.closest('.soilmech-form a')?.href.match(/([^/]+)\.ipynb[^#]*(#.*)?$/);
    if (!found) return;
    event.preventDefault();
    event.stopPropagation();
    window.open(`../../${found[1]}.html${found[2] ?? ''}`);
  }, true);

  const panel = await until(() => window.jupyterapp?.shell.currentWidget);
  await panel.context.ready;
  // A form keeps its own answers. Its notebook is never saved, and so cannot be spoilt.
  if (isForm) panel.model.stateChanged.connect(() => { if (panel.model.dirty) panel.model.dirty = false; });
  if (isSecureContext && panel.model.toString().includes('read_rows')) offerUpload();

  await until(() => panel.sessionContext.session?.kernel?.status === 'idle');
  // Run All Cells would scroll the page away from under its reader.
  const cells = panel.content.widgets.filter(cell => cell.model.type === 'code');
  await Promise.allSettled(cells.map(cell => cell.constructor.execute(cell, panel.sessionContext)));
  notice.remove();
  thread.postMessage({keep: true});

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
