// Running a notebook, and what it shows while it has no kernel.
const WIDGET = 'application/vnd.jupyter.widget-view+json';
const until = async test => { while (!test()) await new Promise(done => setTimeout(done, 50)); return test(); };
const made = (tag, properties) => Object.assign(document.createElement(tag), properties);
const styled = textContent => document.head.appendChild(made('style', {textContent}));
const codeCells = panel => panel.content.widgets.filter(cell => cell.model.type === 'code');
const sourceOf = cell => cell.model.sharedModel.getSource();
const kernelOf = panel => panel.sessionContext.session?.kernel;
const isIdle = panel => kernelOf(panel)?.status === 'idle';
styled(given.style);

// Runs the cells, and returns the one that failed. Jupyter's own Run All Cells scrolls the page away, and hangs at an error.
// All are queued at once, which clears their outputs: no result of an earlier run stands beside a new one.
async function run(panel, cells = codeCells(panel)) {
  const replies = cells.map(cell => cell.constructor.execute(cell, panel.sessionContext).catch(() => null));
  for (const [place, cell] of cells.entries()) {
    const reply = await replies[place];
    if (reply === null) return;  // the kernel was restarted, or another run has overtaken this one
    if (reply?.content.status === 'error') return cell;
  }
  panel.node.dataset.soilmechLive = '';
}

// Each of our widgets comes with a still picture or text. That is shown in place of one whose kernel is gone.
function showStills(panel) {
  for (const {model: {outputs}} of codeCells(panel)) {
    for (let place = 0; place < outputs.length; place++) {
      const {[WIDGET]: widget, ...still} = outputs.get(place).data;
      if (widget && (still['image/png'] || still['text/markdown'])) {
        outputs.set(place, {...outputs.get(place).toJSON(), data: still});
      }
    }
  }
}

// Calls onBack whenever a kernel becomes ready. When one is lost, the widgets go and a notice says why.
function watchKernel(panel, onBack) {
  const notice = made('div', {className: 'soilmech-cut-off', role: 'alert', textContent: given.cutOff});
  let isAlive = false;
  const look = () => {
    const kernel = kernelOf(panel), isConnected = kernel?.connectionStatus === 'connected';
    if (panel.isDisposed) return;
    if (isAlive && (!isConnected || /restarting|terminating|dead/.test(kernel.status))) {
      isAlive = false;
      delete panel.node.dataset.soilmechLive;
      showStills(panel);
      panel.node.append(notice);
    } else if (!isAlive && isConnected && /idle|busy/.test(kernel.status)) {
      isAlive = true;
      notice.remove();
      onBack();
    }
  };
  const {statusChanged, connectionStatusChanged, kernelChanged} = panel.sessionContext;
  for (const signal of [statusChanged, connectionStatusChanged, kernelChanged]) signal.connect(look);
  look();
}
