import { app, protocol, type Session } from 'electron';
import { pageFile } from '../browser/page-files';

const SCHEME = 'headroom';
/** `npm run dev` serves the page from Vite, whose hot reload has a socket. An installed app never does. */
const devServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
export const HOME = devServer ? `${devServer}/` : `${SCHEME}://app/`;
const allowedStarts = [HOME, HOME.replace(/^http/, 'ws'), 'blob:', 'data:', 'devtools:'];

const allowedPermissions = ['clipboard-read', 'clipboard-sanitized-write'];

function confineSession(session: Session): void {
  // The spell checker fetches dictionaries as soon as it has a language, even where no window uses it.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.setPermissionCheckHandler((_contents, permission) => allowedPermissions.includes(permission));
  session.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(allowedPermissions.includes(permission)),
  );
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !allowedStarts.some((start) => url.startsWith(start)) }),
  );
}

/** Shuts out the network, navigation and new windows. It must run before the app is ready. */
export function confine(): void {
  // These also stop what Chromium would ask for by itself, such as a proxy's settings.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', `MAP * ~NOTFOUND${devServer ? ', EXCLUDE localhost' : ''}`);
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('session-created', confineSession);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-frame-navigate', (event) => {
      if (event.url !== HOME) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Serves the built window at `HOME`. A scheme of our own has none of the rights that file: pages get. */
export function servePage(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(HOME) ? await pageFile(folder, new URL(url).pathname.slice(1)) : null;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
