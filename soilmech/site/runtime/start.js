// Opens a site's notebook and runs it. The page's scripts are joined into one function, with this one last.
// Its argument `given` holds Python's options and the translated texts.
const python = startPythonEarly(() => tellOfRestart(panel));

await until(() => window.jupyterapp);
const asked = new URLSearchParams(location.search).get('path') ?? '', path = await pathToOpen(asked);
if (path !== asked) return location.replace(`?path=${path}${isEditing ? '&edit' : ''}${location.hash}`);
if (!await isNotebook(path)) {
  styled('#main, .jp-Dialog { display: none !important; }');  // Jupyter's own message is half English
  tell(`${given.missing} `);
  return notice.append(bar.firstChild.cloneNode(true));
}

const panel = await until(() => jupyterapp.shell.currentWidget);
await panel.context.ready;
panel.addClass('soilmech-page');
if (!isEditing) lock(panel);
guardKeys(jupyterapp);
saveOnlyWhatIsTyped(panel);
showStills(panel);
offerVariants(panel, !isEditing && rememberedVariant(), rememberVariant);
if (!isForm) {
  const other = isEditing ? {href: `?path=${path}`, textContent: given.read} : {href: `?path=${path}&edit`, textContent: given.edit};
  bar.append(made('a', other));
  offerFreshLesson(panel);
}
if (isSecureContext && isEditing) offerUpload();

const {commands} = jupyterapp, execute = commands.execute.bind(commands);
commands.execute = (id, args) => {
  if (id === 'notebook:run-all-cells') return runAll(panel);
  return execute(id, id.endsWith(':handle-local-link') ? {...args, path: presentPath(args.path)} : args);
};
await until(() => isIdle(panel));
watchKernel(panel, () => {});
await runAll(panel);
python.keepBytecode();
