// Sliders that pick among frames drawn beforehand. The frames of one slider have the others at their start.
for (const block of document.querySelectorAll('.sliders')) {
  const knobs = [...block.querySelectorAll('input')], size = Number(block.dataset.inAParcel);
  const [image, working, lost] = ['img', '.working', '.lost'].map(part => block.querySelector(part));
  const start = {picture: image.getAttribute('src'), lines: working.innerHTML};
  const parcelAt = (knob, notch) => parcel(`${knob.dataset.frames}/${Math.floor(notch / size)}.js`);
  let wanted;

  // The numbers change with the picture, so that they never stand beside another's.
  function show({picture, lines}) {
    for (const knob of knobs) {
      knob.ariaValueText = knob.nextElementSibling.value = JSON.parse(knob.dataset.values)[knob.value];
    }
    if (picture) image.src = picture;
    image.style.visibility = picture ? '' : 'hidden';
    working.style.minHeight = `${working.offsetHeight}px`;  // or the text below would jump
    working.innerHTML = lines;
    lost.hidden = true;
  }

  function prepare(knob) {
    for (const notch of [-size / 2, size / 2].map(step => Number(knob.value) + step)) {
      parcelAt(knob, Math.min(Math.max(notch, 0), knob.max)).catch(() => {});
    }
  }

  async function move(knob) {
    for (const other of knobs) if (other !== knob) other.value = other.defaultValue;
    const request = wanted = {}, notch = knob?.value;
    try {
      const frame = knob ? (await parcelAt(knob, notch))[notch % size] : start;
      if (request === wanted) show(frame);
      if (knob) prepare(knob);
    } catch {
      if (request === wanted) lost.hidden = false;
    }
  }

  for (const knob of knobs) {
    knob.oninput = () => move(knob);
    knob.onfocus = () => prepare(knob);
  }
  block.querySelector('button').onclick = () => move();
  image.onclick = () => image.classList.toggle('enlarged');
}
