// What a site adds around Jupyter's page: a bar at the top, and a notice at the bottom.
const PATIENCE = 240_000;
const NOT_IN_A_FORM = '#menu-panel-wrapper, .jp-Toolbar, .jp-OutputPrompt, .jp-Collapser, .jp-Notebook-footer';
const isForm = location.search.includes('assignments');
const until = async test => { while (!test()) await new Promise(done => setTimeout(done, 50)); return test(); };
const made = (tag, properties) => Object.assign(document.createElement(tag), properties);
const styled = textContent => document.head.appendChild(made('style', {textContent}));

styled(`
  #soilmech-starting { position: fixed; inset: auto 0 0; z-index: 2000; padding: 1em; text-align: center;
    background: #fff3cd; color: #111; font: 16px system-ui, sans-serif; }
  #soilmech-bar { position: fixed; inset: 0 0 auto; height: 36px; display: flex; gap: 1.5em; align-items: center;
    padding: 0 1em; background: #fff; font: 15px system-ui, sans-serif; white-space: nowrap; overflow-x: auto; }
  #soilmech-bar :is(a, label, button) { color: #0645ad; cursor: pointer; font: inherit; background: none; border: 0; padding: 0; }
  #main { top: 36px !important; height: calc(100% - 36px); }
  .jp-WindowedPanel-outer, .jp-WindowedPanel-outer * { overflow-anchor: auto !important; }
  #top-panel-wrapper { min-height: 0 !important; }
  @media (max-width: 640px) {
    #soilmech-bar { flex-wrap: wrap; gap: 0 1.2em; align-content: center; font-size: 13px; }
    .jp-OutputArea table { font-size: 11px !important; }
    .jp-OutputArea :is(td, th) { padding: 2px 3px !important; }
  }
  #top-panel, .jp-NotebookTrustedStatus, .jp-CodeCell .jp-InputPlaceholder${isForm ? `, ${NOT_IN_A_FORM}` : ''} {
    display: none !important; min-height: 0 !important; }`);

const bar = document.body.appendChild(made('nav', {id: 'soilmech-bar'}));
bar.append(made('a', {href: '../../index.html', textContent: `↑ ${given.home}`}));

const notice = made('div', {id: 'soilmech-starting', role: 'status'});
const tell = words => document.body.append(Object.assign(notice, {textContent: words}));
const giveUp = () => { if (notice.textContent === given.wait) notice.textContent = given.slow; };
tell(given.wait);
setTimeout(giveUp, PATIENCE);
addEventListener('error', ({target}) => { if (target.matches?.('script, link[rel=stylesheet]')) giveUp(); }, true);
