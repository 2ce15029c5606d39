// Loads a parcel of data, once. One that failed to come is asked for again the next time.
const parcels = new Map();
function parcel(address) {
  if (!parcels.has(address)) {
    parcels.set(address, new Promise((loaded, failed) => {
      const script = Object.assign(document.createElement('script'), {src: address, charset: 'utf-8'});
      script.onload = () => loaded(script.content);
      script.onerror = () => { parcels.delete(address); failed(new Error(address)); };
      document.head.append(script);
    }));
  }
  return parcels.get(address);
}
