// What this reader has done. The browser keeps it; one that refuses to does not stop the page.
const unsaved = new Map();
function recalled(key) {
  try { return unsaved.get(key) ?? JSON.parse(localStorage.getItem(`soilmech-book:${key}`)); } catch { return null; }
}
function remember(key, value) {
  try { localStorage.setItem(`soilmech-book:${key}`, JSON.stringify(value)); } catch { unsaved.set(key, value); }
}

const contents = document.getElementById('contents');
const pageOf = item => item.firstChild.getAttribute('href');
const exercisesOf = item => JSON.parse(item.dataset.exercises);

// Beside a lesson or a chapter: how many of its exercises are solved, once any of its pages has been opened.
function showProgress() {
  for (const part of contents.querySelectorAll('nav li, nav details')) {
    const items = part.matches('li') ? [part] : [...part.querySelectorAll('li')];
    const all = items.flatMap(exercisesOf), solved = all.filter(key => recalled(key)?.isRight).length;
    const isBegun = all.length && (solved || items.some(item => recalled(pageOf(item))));
    part.querySelector('span').textContent = isBegun ? `${solved === all.length ? '✓ ' : ''}${solved}/${all.length}` : '';
  }
  const last = [...contents.querySelectorAll('li')].find(item => pageOf(item) === recalled('last'));
  const goOn = document.getElementById('go-on');
  if (goOn && last) {
    Object.assign(goOn, {href: pageOf(last), hidden: false}).lastChild.textContent = last.firstChild.textContent;
  }
}

const here = contents.querySelector('li:has([aria-current])');
if (here && exercisesOf(here).length) {
  remember(pageOf(here), true);
  remember('last', pageOf(here));
}
for (const event of ['pageshow', 'storage']) addEventListener(event, showProgress);

const roomy = matchMedia('screen and (min-width: 1240px)');
(roomy.onchange = () => { contents.open = roomy.matches && contents.querySelectorAll('li').length > 1; })();
