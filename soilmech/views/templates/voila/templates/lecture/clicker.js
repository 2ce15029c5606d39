// A clicker's keys go through the lesson: a screenful, a step of a derivation or a folded answer at a time.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const edges = node => node.getBoundingClientRect();
const floor = () => innerHeight - 44;  // above the bar of variants
const isInView = node => edges(node).height > 0 && edges(node).top >= -2 && edges(node).bottom <= floor();
const scrollDown = pixels => scroller().scrollBy(0, pixels);
const scroller = () => document.getElementById('rendered_cells');
const WHOLE = '.soilmech-stepper, .soilmech-sliders';  // these get the screen to themselves

// With the program stopped no step would come, so all of them are shown, and a notice says why.
const isCutOff = () => 'cutOff' in document.body.dataset;
async function checkConnection() {
  await fetch('/api', {cache: 'no-store'}).catch(() => { document.body.dataset.cutOff = CUT_OFF; });
}

// What a screen may begin with.
function blocks() {
  const found = all(`#rendered_cells :is(${WHOLE}, .soilmech-row, .jp-RenderedImage, .jp-RenderedHTMLCommon > :not(form), details > *)`);
  return found.filter(x => x.checkVisibility() && edges(x).height && !x.parentElement.closest(WHOLE));
}
const stepperAtTop = () => !isCutOff() && all('.soilmech-stepper').find(x => Math.abs(edges(x).top - 4) < 3);
const buttonsOf = stepper => all('button', stepper);  // Back and Next
const toTop = node => scrollDown(edges(node).top - 4);

function onward() {
  const next = stepperAtTop() && buttonsOf(stepperAtTop())[1];
  if (next && !next.disabled) return next.click();
  const ahead = blocks().filter(x => edges(x).top > 7);
  const target = ahead.find(x => x.matches(WHOLE) || edges(x).bottom > floor());
  const isBefore = x => !target || edges(x).top < edges(target).top;
  // The answer to a prediction stays shut while its sliders are still to be shown.
  const fold = all('#rendered_cells details:not([open], [data-opened])').find(x => isInView(x) && isBefore(x) && isAnswer(x));
  if (fold) return void Object.assign(fold, {open: true}).toggleAttribute('data-opened');
  if (!target) return;
  const before = ahead[ahead.indexOf(target) - 1];
  const isCaption = before?.matches('h2, h3') || (before && edges(before).height < 80 && before.textContent.trim().endsWith(':'));
  const first = isCaption && !target.matches(WHOLE) ? before : target;
  scrollDown(Math.min(edges(first).top - 4, edges(first).top > floor() + 120 ? floor() - 60 : Infinity));
}

// The options of a question, which are several folds in a row in the prose, are left to the mouse.
function isAnswer(fold) {
  const neighbours = [fold.previousElementSibling, fold.nextElementSibling];
  return !fold.closest('.jp-MarkdownCell') || !neighbours.some(x => x?.matches('details'));
}

function back() {
  const previous = stepperAtTop() && buttonsOf(stepperAtTop())[0];
  if (previous && !previous.disabled) return previous.click();
  const above = blocks().filter(x => edges(x).top < 0 && edges(x).top > -floor());
  const target = above.findLast(x => x.matches(WHOLE)) ?? above[0];
  target ? toTop(target) : scrollDown(60 - floor());
}

const isTaken = ({target, altKey, ctrlKey, metaKey}) =>
  altKey || ctrlKey || metaKey || target.matches('input, select, textarea, [contenteditable=true]');
const KEYS = {ArrowRight: onward, PageDown: onward, ArrowLeft: back, PageUp: back};
addEventListener('keydown', event => {
  if (!KEYS[event.key] || event.ctrlKey || (isTaken(event) && event.key.startsWith('Arrow'))) return;
  event.preventDefault();
  event.stopPropagation();
  KEYS[event.key]();
  checkConnection();
}, true);
