import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { CustomScheme, IpcMainInvokeEvent, WebContents } from 'electron';

const CLOSED = [
  // Whatever is not allowed by name is refused: connections, frames, workers, fonts, media.
  "default-src 'none'",
  // These three do not fall back to default-src.
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

const WINDOW_POLICY = [
  ...CLOSED,
  // Only the built bundle, so that markup in a cell can neither run nor restyle the page.
  "script-src 'self'",
  "style-src 'self'",
  // Charts become images in memory before they are saved.
  "img-src 'self' data: blob:",
].join('; ');

const REPORT_POLICY = [
  ...CLOSED,
  // A report is one file that carries its own styles and pictures, and no script.
  "style-src 'unsafe-inline'",
  'img-src data:',
].join('; ');

export const SCHEME = 'waggle';
export const WINDOW_URL = `${SCHEME}://app/index.html`;
export const REPORT_URL = `${SCHEME}://report/report.html`;

/** Pages get an origin of their own. One from `file:` could read any file of the user's. */
export const APP_SCHEME: CustomScheme = {
  scheme: SCHEME,
  privileges: { standard: true, secure: true },
};

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

// No escapes, backslashes, colons or leading dots, so a path cannot leave the folder on any system.
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

const notFound = () => new Response(null, { status: 404 });

const headers = (contentType: string, policy: string) => ({
  'Content-Type': contentType,
  'Content-Security-Policy': policy,
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
});

/** Serves the built window from `folder`, and nothing else. */
export function serveWindow(folder: string) {
  return async (request: { url: string }): Promise<Response> => {
    const { host, pathname } = new URL(request.url);
    const contentType = CONTENT_TYPES[extname(pathname)];
    if (host !== new URL(WINDOW_URL).host || !PLAIN_PATH.test(pathname) || !contentType) {
      return notFound();
    }
    return readFile(join(folder, pathname)).then(
      (bytes) =>
        new Response(new Uint8Array(bytes), { headers: headers(contentType, WINDOW_POLICY) }),
      notFound,
    );
  };
}

/** Serves one report from memory, so that printing it leaves no copy on disk. */
export function serveReport(html: string) {
  return (request: { url: string }): Response =>
    request.url === REPORT_URL
      ? new Response(html, { headers: headers('text/html; charset=utf-8', REPORT_POLICY) })
      : notFound();
}

/** Only the top frame of Waggle's own window, showing Waggle's own page, may ask for anything. */
export function isTrustedSender(event: IpcMainInvokeEvent, window: WebContents): boolean {
  const frame = event.senderFrame;
  return (
    event.sender === window && frame === window.mainFrame && frame.url.split('#')[0] === WINDOW_URL
  );
}
