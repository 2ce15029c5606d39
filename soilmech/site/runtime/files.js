// The reader's files, which JupyterLite keeps in the browser.
const contents = () => jupyterapp.serviceManager.contents;

// Running changes nothing worth keeping. A form keeps its own answers, and its notebook cannot be spoilt.
function saveOnlyWhatIsTyped(panel) {
  const typed = () => JSON.stringify(panel.content.widgets.map(cell => cell.model.sharedModel.getSource()));
  let saved = typed();
  panel.context.saveState.connect((_context, state) => { if (state === 'started') saved = typed(); });
  panel.model.stateChanged.connect(() => {
    if (panel.model.dirty && (isForm || typed() === saved)) panel.model.dirty = false;
  });
}

// A lesson that has been typed in hides the site's own, until its copy is deleted.
function offerFreshLesson(panel) {
  const onclick = async () => {
    if (!confirm(given.confirm)) return;
    panel.model.dirty = false;
    await contents().delete(panel.context.path);
    location.reload();
  };
  bar.append(made('button', {textContent: `↺ ${given.afresh}`, onclick}));
}

// Puts a spreadsheet beside the notebook.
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
