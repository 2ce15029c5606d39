// An exercise's box. Its rule lists the right answers, so nothing is calculated here.
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const NUMBER = /^([+-]?)(\d+\.?\d*|\.\d+)(?:(?:[eе]|[*·×xх]10\^?)([+-]?\d+)|\/(\d+\.?\d*))?(.*)$/i;
const tidy = words => words.replace(/\s/g, '').replace(/,/g, '.').replace(/[−–]/g, '-')
  .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]/g, sign => '0123456789-'[RAISED.indexOf(sign)]).replace(/\.$/, '');
const unitOf = words => tidy(words).replace(/[*·^.]/g, '').toLowerCase();

function verdictOn(typed, {span: [low, high], rounded, units}) {
  if (/\d\s+(?!\d{3}(?!\d))\d/.test(typed)) return 'unread';  // two numbers, or a mixed fraction
  const [, sign, digits, power, divisor, unit] = tidy(typed.split('=').pop()).replace(/^[≈~]/, '').match(NUMBER) ?? [];
  const worth = unit ? Object.entries(units).find(([way]) => unitOf(way) === unitOf(unit))?.[1] : 1;
  if (!digits || !worth) return 'unread';
  const value = Number((Number(`${sign}${digits}e${power ?? 0}`) / (divisor ?? 1) * worth).toPrecision(12));
  const count = digits.replace('.', '').replace(/^0+/, '').length;
  const isRounded = rounded.some(([number, most]) => number === value && count <= most);
  return (low <= value && value <= high) || isRounded ? 'right' : 'wrong';
}

for (const form of document.querySelectorAll('form.exercise')) {
  const field = form.querySelector('input, select'), told = form.lastElementChild, rule = JSON.parse(form.dataset.rule);
  const isChoice = field.matches('select');
  const show = isChecked => {
    const isBlank = isChoice ? field.selectedIndex < 1 : !field.value.trim();
    const verdict = told.dataset.verdict = isChecked && !isBlank ? verdictOn(field.value, rule) : '';
    told.innerHTML = verdict && `${{right: '✓', wrong: '✗', unread: '?'}[verdict]} ${rule.replies[verdict]}`;
    return verdict;
  };
  const enter = isChecked => {
    remember(form.id, {typed: field.value, isChecked, isRight: show(isChecked) === 'right'});
    showProgress();
  };
  const recall = () => {
    const saved = recalled(form.id);
    if (saved) field.value = saved.typed;
    show(saved?.isChecked);
  };
  field.oninput = () => enter(isChoice);
  form.onsubmit = event => { event.preventDefault(); enter(true); };
  for (const event of ['pageshow', 'storage']) addEventListener(event, recall);
  recall();
}
