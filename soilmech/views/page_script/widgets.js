// Corrections to the way Jupyter handles sliders, marks and pictures.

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

// A mark goes at the first keystroke, even if the kernel is too busy to take it away.
document.addEventListener('input', ({target}) => {
  const mark = target.closest('.soilmech-answer')?.querySelector('b[data-typed]');
  if (mark) mark.hidden = mark.dataset.typed !== target.value;
}, true);

// A narrow screen shrinks a picture's labels, so a tap gives it its own size.
document.addEventListener('click', ({target}) => {
  if (target.matches('.soilmech-page .jp-OutputArea img')) target.classList.toggle('soilmech-enlarged');
});
