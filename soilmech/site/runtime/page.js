// What a site adds around Jupyter's page: a bar at the top, and a notice at the bottom.
const PATIENCE = 240_000;
const isForm = location.search.includes('assignments');
const isEditing = !isForm && new URLSearchParams(location.search).has('edit');

styled(`
  #soilmech-starting { position: fixed; inset: auto 0 0; z-index: 2000; padding: 1em; text-align: center;
    background: #fff3cd; color: #111; font: 16px system-ui, sans-serif; }
  #soilmech-bar { position: fixed; inset: 0 0 auto; height: 36px; display: flex; gap: 1.5em; align-items: center;
    padding: 0 1em; background: var(--jp-layout-color1, #fff); font: 15px system-ui, sans-serif; white-space: nowrap; overflow-x: auto; }
  #soilmech-bar :is(a, label, button) { color: var(--jp-content-link-color, #0645ad); cursor: pointer; font: inherit; background: none; border: 0; padding: 0; }
  #soilmech-bar :focus-visible { outline: 2px solid !important; }
  #main { top: 36px !important; height: calc(100% - 36px); }
  .jp-WindowedPanel-outer, .jp-WindowedPanel-outer * { overflow-anchor: auto !important; }
  #top-panel-wrapper { min-height: 0 !important; }
  @media (max-width: 640px) { #soilmech-bar { flex-wrap: wrap; gap: 0 1.2em; align-content: center; font-size: 13px; } }
  #top-panel, .jp-NotebookTrustedStatus, .jp-CodeCell .jp-InputPlaceholder${isEditing ? '' : ', #menu-panel-wrapper'} {
    display: none !important; min-height: 0 !important; }`);
document.body.classList.toggle('soilmech-locked', !isEditing);  // for the keys that no cell has the focus for

const bar = made('nav', {id: 'soilmech-bar'});
document.body.prepend(bar);
bar.append(made('a', {href: '../../index.html', textContent: `↑ ${given.home}`}));

const notice = made('div', {id: 'soilmech-starting', role: 'status'});
const tell = words => document.body.append(Object.assign(notice, {textContent: words}));
const giveUp = () => { if (notice.textContent === given.wait) notice.textContent = given.slow; };
tell(location.protocol === 'file:' ? given.onDisk : given.wait);
setTimeout(giveUp, PATIENCE);
addEventListener('error', ({target}) => { if (target.matches?.('script, link[rel=stylesheet]')) giveUp(); }, true);

// A hint leads to the lesson's plain page, which opens at once and at the right place.
for (const kind of ['click', 'auxclick']) document.addEventListener(kind, event => {
  const {path, id} = JSON.parse(event.target.closest('.soilmech-form a')?.dataset.commandlinkerArgs ?? '{}');
  const found = path?.match(/([^/]+)\.ipynb$/);  // not by its href, which is a blob once the lesson has been saved
  if (!found || event.button > 1) return;
  event.preventDefault();
  event.stopPropagation();
  window.open(`../../${found[1]}.html${id ?? ''}`);
}, true);
