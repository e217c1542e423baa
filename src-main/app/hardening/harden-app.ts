import type { App, CommandLine, Session, WebContents, Event, WebPreferences } from 'electron';
import { SCHEME } from './app-protocol';

/** Spelt out even where it is Electron's default, so that no upgrade can loosen it. */
export const CLOSED_WEB_PREFERENCES = {
  // The page reaches the main process only through what the preload hands it.
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  nodeIntegrationInWorker: false,
  nodeIntegrationInSubFrames: false,
  // An embedded page would bring preferences of its own.
  webviewTag: false,
  // A dropped file is a table to open, never a page to show.
  navigateOnDragDrop: false,
  // Nothing here needs either, and each is a large body of native code.
  webgl: false,
  plugins: false,
  spellcheck: false,
} as const satisfies WebPreferences;

/** Waggle is one page. Any other would inherit the preload, and its address could carry data out. */
function denyNavigation(contents: WebContents): void {
  const refuse = (event: Event) => event.preventDefault();
  contents.on('will-frame-navigate', refuse);
  contents.on('will-redirect', refuse);
  contents.on('will-attach-webview', refuse);
  // Links are not handed to the user's browser either.
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

// Each of these is answered from inside the process.
const LOCAL_PROTOCOLS = [`${SCHEME}:`, 'data:', 'blob:', 'devtools:'];

/** Stops a request that gets past the page's policy, and those that Chromium makes for itself. */
function denyRequests(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL_PROTOCOLS.some((protocol) => url.startsWith(protocol)) }),
  );
}

/** Covers what is not a request: name look-ups, early connections and the search for a proxy. */
function denyConnections(commandLine: CommandLine): void {
  commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  commandLine.appendSwitch('no-proxy-server');
}

/** WebRTC sends datagrams that neither the page's policy nor the request filter sees. */
function denyPeerConnections(contents: WebContents): void {
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

/** Call before the app is ready. It covers every session and page there will ever be. */
export function hardenApp(app: App): void {
  denyConnections(app.commandLine);
  app.on('session-created', (session) => {
    disableSpellcheck(session);
    denyRequests(session);
    denyPermissions(session);
    denyDownloads(session);
  });
  app.on('web-contents-created', (_event, contents) => {
    denyNavigation(contents);
    denyPeerConnections(contents);
  });
}

/** Electron grants every permission unless told otherwise, and clustering a table needs none. */
function denyPermissions(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
}

/** Files are written only by the main process, to a place that the user chose in its dialog. */
function denyDownloads(session: Session): void {
  session.on('will-download', (event) => event.preventDefault());
}

/** On Windows and Linux the spellchecker fetches a dictionary for each language, even when off. */
function disableSpellcheck(session: Session): void {
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}
