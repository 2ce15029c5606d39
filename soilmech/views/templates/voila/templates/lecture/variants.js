// Another variant is worked in a hidden frame, which then takes this page's place with the same spot in view.
const pause = milliseconds => new Promise(done => setTimeout(done, milliseconds));
const cells = () => all('#rendered_cells .jp-Cell');
const hiddenSteps = stepper => all('.widget-output', stepper).filter(x => x.style.display === 'none').length;

function place() {
  const cell = Math.max(cells().findIndex(x => edges(x).height && edges(x).bottom > 8), 0);
  return {
    cell,
    top: edges(cells()[cell]).top,
    wholes: all(WHOLE).length,
    hidden: all('.soilmech-stepper').map(hiddenSteps),
    open: cells().map(x => all('details', x).map(fold => fold.open)),
  };
}

// Waits until the test holds and the page has stopped growing. A lesson that failed is not waited for without end.
async function settled(test) {
  const latest = Date.now() + 30_000;
  for (let height, quiet = 0; quiet < 3 && Date.now() < latest; await pause(150)) {
    const now = scroller()?.scrollHeight;
    quiet = now && now === height && test() && !scroller().innerText.includes('Loading widget') ? quiet + 1 : 0;
    height = now;
  }
}

async function takeUp(placeNow) {
  await settled(() => all(WHOLE).length >= placeNow().wholes && cells()[placeNow().cell]?.checkVisibility());
  const {hidden, open} = placeNow();
  all('.soilmech-stepper').forEach((stepper, i) => {
    for (let left = hiddenSteps(stepper); left > hidden[i]; left--) buttonsOf(stepper)[1].click();
  });
  cells().forEach((x, i) => all('details', x).forEach((fold, k) => { fold.open = open[i]?.[k]; }));
  await settled(() => !all('.soilmech-stepper').some((stepper, i) => hiddenSteps(stepper) > hidden[i]));
  const {cell, top} = placeNow();
  scrollDown(edges(cells()[cell]).top - top);
}

// This runs in the outermost page, which outlives the frames.
async function showVariant(digit) {
  all('iframe.soilmech-variant:not(.ready)').forEach(frame => frame.remove());
  const address = new URL(location), [shown] = all('iframe.soilmech-variant');
  address.searchParams.set('variant', digit);
  const frame = Object.assign(document.createElement('iframe'), {className: 'soilmech-variant', src: address});
  await new Promise(done => { document.body.appendChild(frame).onload = done; });
  const {lecture} = frame.contentWindow;
  if (!lecture) return location.assign(address);  // the browser then says what is wrong
  await lecture.takeUp((shown?.contentWindow ?? window).lecture.place);
  if (!frame.isConnected) return;  // another variant has been chosen meanwhile
  frame.classList.add('ready');
  frame.contentWindow.focus();
  shown?.remove();
  history.replaceState(null, '', address);
}

window.lecture = {place, takeUp, showVariant};
addEventListener('click', async event => {
  if (!event.target.matches('.soilmech-variants button')) return;
  event.preventDefault();
  await checkConnection();
  if (isCutOff()) return;
  for (const button of all('.soilmech-variants button')) button.ariaBusy = button === event.target;
  parent.lecture.showVariant(event.target.value);
});
addEventListener('keydown', event => {
  if (!isTaken(event)) all('.soilmech-variants button').find(button => button.value === event.key)?.click();
}, true);

// A reload keeps the place too.
if (parent === window) {
  const kept = JSON.parse(sessionStorage.getItem(location.pathname));
  if (kept && performance.getEntriesByType('navigation')[0].type === 'reload') addEventListener('load', () => takeUp(() => kept));
  addEventListener('beforeunload', () => {
    const shown = all('iframe.soilmech-variant.ready')[0]?.contentWindow ?? window;
    sessionStorage.setItem(location.pathname, JSON.stringify(shown.lecture.place()));
  });
}
