// The reader's files, which JupyterLite keeps in the browser.
const contents = () => jupyterapp.serviceManager.contents;

// Saves a lesson only when its text has changed, since a saved copy hides the site's own. A form is never saved.
function saveOnlyWhatIsTyped(panel) {
  const typed = () => JSON.stringify(panel.content.widgets.map(cell => cell.model.sharedModel.getSource()));
  let saved = typed();
  panel.context.saveState.connect((_context, state) => { if (state === 'started') saved = typed(); });
  panel.model.stateChanged.connect(() => {
    if (panel.model.dirty && (isForm || typed() === saved)) panel.model.dirty = false;
  });
}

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
