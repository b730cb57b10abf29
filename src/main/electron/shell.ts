// Electron's entry. In a packaged app it hands over to its unpacked twin, so that workers, WebAssembly, fonts and
// native modules are all found as real files, as they are under plain Node.
const unpacked = import.meta.url.replace('/app.asar/', '/app.asar.unpacked/');

if (unpacked !== import.meta.url) await import(/* @vite-ignore */ unpacked);
else {
  const { startShell } = await import('./life-cycle');
  startShell(new URL(/* @vite-ignore */ './worker.js', import.meta.url));
}

export {};
