// Ten buttons at a lesson's cell `variant = 2`, which work the lesson again for another variant.
const isVariantCell = cell => /^variant = .*\s*$/.test(sourceOf(cell));

// `remembered` is the digit to start from, if any, and onChoice hears of each that is chosen.
function offerVariants(panel, remembered, onChoice = () => {}) {
  const cell = codeCells(panel).find(isVariantCell);
  if (!cell) return;
  const choose = digit => cell.model.sharedModel.setSource(`variant = ${digit}`);
  const later = () => codeCells(panel).slice(codeCells(panel).indexOf(cell) + 1);
  const buttons = [...'1234567890'].map(digit => made('button', {textContent: digit, onclick: () => {
    choose(digit);
    onChoice(digit);
    run(panel, 'soilmechLive' in panel.node.dataset ? [cell, ...later()] : codeCells(panel));
  }}));
  if (remembered) choose(remembered);
  const show = () => buttons.forEach(x => { x.ariaPressed = x.textContent === sourceOf(cell).match(/(\d)\D*$/)?.[1]; });
  show();

  // The cell may also be typed in and run alone, which would leave the rest of the page on the old variant.
  cell.model.stateChanged.connect((_model, {name, newValue}) => {
    if (name !== 'executionCount' || !newValue) return;
    show();
    if (later().at(-1)?.model.executionCount) run(panel, later());
  });
  const bar = made('div', {className: 'soilmech-variants', role: 'group', ariaLabel: given.variant});
  bar.append(made('span', {textContent: given.variant}), ...buttons);
  cell.addClass('soilmech-variant-cell');
  cell.ready.then(() => cell.node.append(bar));
}
