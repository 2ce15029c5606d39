// JupyterLab loads this file as an extension, by the interface of a prebuilt one.
const IN_THE_WORKBOOK = /^(assignments|lecturer|notebooks[^/]*)\/[^/]+\.ipynb$/;
const isFolded = cell => cell.model.getMetadata('jupyter')?.source_hidden;

async function adopt(panel) {
  if (!panel.content?.activeCellChanged || panel.isAdopted) return;
  panel.isAdopted = true;
  await Promise.all([panel.context.ready, panel.revealed]);
  const cells = codeCells(panel).filter(cell => sourceOf(cell).trim());
  if (!cells.some(cell => sourceOf(cell).includes('from soilmech'))) return;
  panel.addClass('soilmech-page');

  // A notebook with code in view is its owner's to run, and so is one from elsewhere, such as a student's zip.
  const runsItself = IN_THE_WORKBOOK.test(panel.context.path) && cells.every(x => isFolded(x) || isVariantCell(x));
  if (runsItself && cells.length === 1) lock(panel);
  if (runsItself) saveOnlyWhatIsTyped(panel);
  showStills(panel);
  offerVariants(panel);
  watchKernel(panel, () => runsItself && run(panel));
}

function activate(app) {
  guardKeys(app);
  const narrow = matchMedia('(max-width: 640px)'), makeRoom = () => narrow.matches && app.shell.collapseLeft();
  narrow.addEventListener('change', makeRoom);
  app.restored.then(makeRoom);  // the list of files would leave the page no width
  const adoptVisible = () => [...app.shell.widgets('main')].filter(panel => panel.isVisible).forEach(adopt);
  for (const signal of [app.shell.currentChanged, app.shell.layoutModified]) signal?.connect(adoptVisible);
}

const plugin = {id: `${given.extension}:plugin`, autoStart: true, activate};
(window._JUPYTERLAB ??= {})[given.extension] = {init() {}, get: async () => () => plugin};
