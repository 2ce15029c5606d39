// Lessons that have been renumbered. Old addresses, and the copies that a browser keeps, still have their former paths.
const presentPaths = new Map(given.renumbered);
const presentPath = path => presentPaths.get(path) ?? path;
const isNotebook = path => contents().get(path, {content: false}).then(found => found.type === 'notebook', () => false);

// The site has no file at a former path, so one that is found there is the reader's own work, and comes first.
async function pathToOpen(path) {
  for (const [former, present] of presentPaths) {
    if (present === presentPath(path) && await isNotebook(former)) return former;
  }
  return presentPath(path);
}
