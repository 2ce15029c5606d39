// Corrections to the way Jupyter handles sliders and links.

// A clicked slider keeps the keyboard. Jupyter would give it to the cell, where an arrow key scrolls the page.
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
