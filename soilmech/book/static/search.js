// The search page. Pagefind's files come as parcels, so it works from a disk too.
async function pagefindIn(folder) {
  const bytes = async name => Uint8Array.from(atob(await parcel(`${folder}/${name}.js`)), x => x.charCodeAt(0));
  window.fetch = async address => new Response(await bytes(address.replace(/^.*pagefind\/|\?.*/g, '')));
  const code = new Blob([await bytes('pagefind.js')], {type: 'text/javascript'});
  const pagefind = await import(URL.createObjectURL(code));
  await pagefind.options({basePath: 'pagefind/', baseUrl: '/', noWorker: true});
  return pagefind;
}

// Pagefind knows no Ukrainian endings, but finds a word by its beginning. Few keyboards show ґ or ’.
function asIndexed(words) {
  if (document.documentElement.lang !== 'uk') return words;
  const spelled = words.toLowerCase().replaceAll("'", '’').replace(/(?<!\p{L})грунт/gu, 'ґрунт');
  return spelled.replace(/(?<=\p{L}{4})(ами|ями|ого|ому|ими|ові|[аеиіоуюяєї][вймхю]?)(?!\p{L})/gu, '');
}

const search = document.getElementById('search');
if (search) {
  const [box, list] = search.children, loading = pagefindIn(search.dataset.index), MOST = 20;
  const item = ({raw_url: path, meta, excerpt}) => {
    const found = Object.assign(document.createElement('li'), {innerHTML: excerpt});
    // The browser scrolls to the first word that was found, and marks it.
    const word = found.querySelector('mark')?.textContent.match(/[\p{L}\d]+/u)?.[0];
    const href = path.replace(/^\//, '').replace(/^$/, 'index.html') + (word ? `#:~:text=${encodeURIComponent(word)}` : '');
    found.prepend(Object.assign(document.createElement('a'), {href, textContent: meta.title}));
    return found;
  };
  box.oninput = async () => {
    const words = box.value.trim();
    history.replaceState(words, '');
    try {
      const {results} = words ? await (await loading).search(asIndexed(words)) : {results: []};
      const items = (await Promise.all(results.slice(0, MOST).map(result => result.data()))).map(item);
      if (words === box.value.trim()) list.replaceChildren(...items, words && !items.length ? search.dataset.none : '');
    } catch {
      list.replaceChildren(search.dataset.lost);
    }
  };
  box.value = history.state ?? '';
  box.oninput();
}
