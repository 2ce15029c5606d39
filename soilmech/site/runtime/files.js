// The reader's files, which JupyterLite keeps in the browser.
const contents = () => jupyterapp.serviceManager.contents;

// Asks the browser not to delete the answers when its disk is short. It may refuse, so the form promises nothing.
addEventListener('input', () => navigator.storage?.persist?.(), {once: true, capture: true});

// The variant that was chosen last serves every lesson. A browser may forbid the storage.
const VARIANT = `soilmech variant ${location.pathname}`;
const rememberedVariant = () => { try { return localStorage.getItem(VARIANT)?.match(/^\d$/)?.[0]; } catch {} };
const rememberVariant = digit => { try { localStorage.setItem(VARIANT, digit); } catch {} };

// Adds a button that deletes the reader's saved copy, and so brings back the site's own lesson.
function offerFreshLesson(panel) {
  const onclick = async () => {
    if (!confirm(given.confirm)) return;
    panel.model.dirty = false;
    await contents().delete(panel.context.path);
    location.reload();
  };
  bar.append(made('button', {textContent: `↺ ${given.afresh}`, onclick}));
}

// Adds a link that uploads a spreadsheet into the notebook's folder.
function offerUpload() {
  const input = made('input', {type: 'file', hidden: true, accept: '.xlsx,.csv'});
  const label = made('label', {textContent: given.upload}), done = made('span', {role: 'status'});
  input.onchange = () => {
    const [file] = input.files, reader = new FileReader();
    reader.onload = async () => {
      const content = reader.result.split(',')[1];
      await contents().save(`notebooks/${file.name}`, {name: file.name, type: 'file', format: 'base64', content});
      done.textContent = `✓ ${file.name}`;
    };
    if (file) reader.readAsDataURL(file);
  };
  label.append(input);
  bar.append(label, done);
}
