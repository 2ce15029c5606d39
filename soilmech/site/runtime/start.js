// Opens a site's notebook and runs it. patching.py joins the page's scripts, with this one last, into one function,
// whose argument `given` holds Python's options and the translated texts.
const python = startPythonEarly(() => tellOfRestart(panel));
// Until the first run is over, cells out of view are not laid out anew for each output. Later it would move the page.
const hurry = styled('.jp-Cell { content-visibility: auto; contain-intrinsic-size: auto 150px; }');

await until(() => window.jupyterapp);
const asked = new URLSearchParams(location.search).get('path') ?? '', path = await pathToOpen(asked);
if (path !== asked) return location.replace(`?path=${path}${location.hash}`);
if (!await isNotebook(path)) {
  styled('#main, .jp-Dialog { display: none !important; }');  // Jupyter's own message is half English
  tell(`${given.missing} `);
  return notice.append(bar.firstChild.cloneNode(true));
}

const panel = await until(() => jupyterapp.shell.currentWidget);
await panel.context.ready;
saveOnlyWhatIsTyped(panel);
if (!isForm) offerFreshLesson(panel);
if (isSecureContext && panel.model.toString().includes('read_rows')) offerUpload();

const show = cell => cell?.node.scrollIntoView({block: 'center'});
const {commands} = jupyterapp, execute = commands.execute.bind(commands);
commands.execute = (id, args) => {
  if (id === 'notebook:run-all-cells') return runAll(panel).then(show);
  return execute(id, id === 'rendermime:handle-local-link' ? {...args, path: presentPath(args.path)} : args);
};
await until(() => isIdle(panel));
const failed = await runAll(panel, true);
hurry.remove();
show(failed);
python.keepBytecode();
