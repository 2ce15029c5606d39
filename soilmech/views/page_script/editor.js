// Keeps the notebook's editor away from a reader.

// Jupyter takes keys for commands: a digit makes a heading of a cell, and Enter on a button opens its code.
function guardKeys({commands}) {
  const process = commands.processKeydownEvent.bind(commands);
  commands.processKeydownEvent = event => {
    const {target, key, ctrlKey, metaKey, altKey} = event, isPlain = !ctrlKey && !metaKey && !altKey;
    const isSaving = !isPlain && key === 's';
    const isOnControl = !isSaving && target.closest('.soilmech-page :is(.soilmech-ui, .soilmech-variants, summary, a)');
    const isDigit = isPlain && /^\d$/.test(key) && target.closest('.soilmech-page');
    if (!target.closest('.soilmech-locked') && !isOnControl && !isDigit) process(event);
  };
}

// In a locked notebook no key or click reaches the editor.
function lock(panel) {
  panel.addClass('soilmech-locked');
  panel.toolbar.hide();
  panel.node.dataset.jpSuppressContextMenu = '';
  panel.node.addEventListener('dblclick', event => event.stopPropagation(), true);
  for (const cell of codeCells(panel)) cell.ready.then(() => { cell.inputArea.node.inert = true; });
}

// A run changes the outputs, but leaves nothing to save. A locked notebook is never saved.
function saveOnlyWhatIsTyped(panel) {
  const typed = () => JSON.stringify(panel.content.widgets.map(cell => [cell.model.type, sourceOf(cell)]));
  let saved = typed();
  panel.context.saveState.connect((_context, state) => { if (state === 'started') saved = typed(); });
  panel.model.stateChanged.connect(() => {
    if (panel.model.dirty && (panel.hasClass('soilmech-locked') || typed() === saved)) panel.model.dirty = false;
  });
}
