import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { onWindow, writeSampleTable } from '../support/app-session';

describeWithApp('what the app denies', () => {
  let app, page, server, address, table;
  let connections = 0;

  beforeAll(async () => {
    server = createServer((_request, response) => response.end('reached'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    address = `http://127.0.0.1:${server.address().port}/`;
    // The server does answer a program that is allowed to ask.
    expect(await (await fetch(address)).text()).toBe('reached');
    server.on('connection', () => connections++);
    app = await launchApp();
    page = app.page;
    table = writeSampleTable(app.folder);
  });
  afterEach(() => expect(connections).toBe(0));
  afterAll(() => void server.close());

  const fetchFromMain = (url) =>
    app.electron.evaluate(
      ({ net }, target) => net.fetch(target).then((response) => response.status, String),
      url,
    );

  /** The directive of the content security policy that `attempt` runs into. */
  async function violation(attempt, argument) {
    await page.evaluate(() => {
      window.violation = new Promise((resolve) =>
        addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective)),
      );
    });
    await page.evaluate(attempt, argument);
    return page.evaluate(() => window.violation);
  }

  it('gives the page its own origin, the bridge, and nothing of Node', async () => {
    const seen = await page.evaluate(() => ({
      origin: location.origin,
      bridge: Object.keys(window.waggle).sort(),
      node: ['require', 'process', 'Buffer', 'module'].filter((name) => name in window),
    }));
    expect(seen).toEqual({
      origin: 'waggle://app',
      bridge: ['on', 'openDropped', 'request'],
      node: [],
    });
    // World 999 is the preload's. Were it the page's too, it would see the bridge.
    const inPreloadWorld = await onWindow(app, ({ webContents }) =>
      webContents.executeJavaScriptInIsolatedWorld(999, [{ code: 'typeof waggle' }]),
    );
    expect(inPreloadWorld).toBe('undefined');
    const pid = await onWindow(app, ({ webContents }) => webContents.getOSProcessId());
    const metrics = await app.electron.evaluate(({ app }) => app.getAppMetrics());
    // Electron reports the sandbox on Windows and macOS alone.
    if (process.platform === 'linux')
      expect(readFileSync(`/proc/${pid}/cmdline`, 'utf8')).toContain('--enable-sandbox');
    else expect(metrics.find((metric) => metric.pid === pid).sandboxed).toBe(true);
  });

  it.each([
    ['script-src-elem', 'script', { textContent: 'window.ran = true' }],
    ['style-src-elem', 'style', { textContent: 'body { display: none }' }],
    ['script-src-elem', 'script', 'src'],
    ['img-src', 'img', 'src'],
    ['frame-src', 'iframe', 'src'],
  ])('enforces %s on an added <%s> with %j', async (directive, tag, content) => {
    const add = ([name, properties]) =>
      document.body.append(Object.assign(document.createElement(name), properties));
    const properties = content === 'src' ? { src: address } : content;
    expect(await violation(add, [tag, properties])).toBe(directive);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });

  it('refuses to run text as code', async () => {
    expect(await violation(() => void setTimeout('window.ran = true'))).toBe('script-src');
  });

  it('refuses connections from the page', async () => {
    expect(await violation((url) => void fetch(url).catch(String), address)).toBe('connect-src');
    const socket = address.replace('http', 'ws');
    expect(await violation((url) => void new WebSocket(url), socket)).toBe('connect-src');
  });

  it('refuses requests that no page policy covers, for the network or for a file', async () => {
    expect(await fetchFromMain(address)).toContain('ERR_BLOCKED_BY_CLIENT');
    const shown = await app.electron.evaluate(({ BrowserWindow }, url) => {
      const other = new BrowserWindow({ show: false });
      return other
        .loadURL(url)
        .then(() => 'shown', String)
        .finally(() => other.destroy());
    }, pathToFileURL(table).href);
    expect(shown).toContain('ERR_BLOCKED_BY_CLIENT');
  });

  it('cannot connect even with the request filter taken away', async () => {
    const outcome = await app.electron.evaluate(({ session }, url) => {
      const unfiltered = session.fromPartition('unfiltered');
      unfiltered.webRequest.onBeforeRequest(null);
      return unfiltered.fetch(url).then(() => 'reached', String);
    }, address);
    expect(outcome).toContain('ERR_NAME_NOT_RESOLVED');
  });

  it('sends no WebRTC datagram', async () => {
    const socket = createSocket('udp4');
    const datagrams = [];
    socket.on('message', (datagram) => datagrams.push(datagram));
    await once(socket.bind(0, '127.0.0.1'), 'listening');
    const candidates = await page.evaluate(async (port) => {
      const peer = new RTCPeerConnection({ iceServers: [{ urls: `stun:127.0.0.1:${port}` }] });
      peer.createDataChannel('');
      const first = new Promise((resolve) => (peer.onicecandidate = resolve));
      await peer.setLocalDescription();
      const { candidate } = await first;
      peer.close();
      return candidate ? [candidate.candidate] : [];
    }, socket.address().port);
    socket.close();
    expect({ candidates, datagrams }).toEqual({ candidates: [], datagrams: [] });
  });

  it('serves the built window and no other file of the app', async () => {
    expect(await fetchFromMain('waggle://app/index.html')).toBe(200);
    expect(await fetchFromMain('waggle://app/..%2Fnode%2Fmain.cjs')).toBe(404);
    expect(await fetchFromMain('waggle://app/..%2F..%2Fassets%2Ficons%2Ficon.png')).toBe(404);
    expect(await fetchFromMain('waggle://report/report.html')).toBe(404);
  });

  it('opens no new window', async () => {
    expect(await page.evaluate((url) => window.open(url) === null, address)).toBe(true);
    await expect.poll(() => app.electron.windows()).toHaveLength(1);
  });

  it('grants no permission', async () => {
    const answers = await page.evaluate(async () => {
      const names = ['geolocation', 'camera', 'microphone', 'clipboard-read', 'midi'];
      const states = await Promise.all(names.map((name) => navigator.permissions.query({ name })));
      return [...states.map(({ state }) => state), await Notification.requestPermission()];
    });
    expect(new Set(answers)).toEqual(new Set(['denied']));
  });

  it('downloads nothing', async () => {
    const prevented = await onWindow(app, ({ webContents }) => {
      webContents.downloadURL('data:text/plain,hello');
      return new Promise((resolve) =>
        webContents.session.once('will-download', (event) => resolve(event.defaultPrevented)),
      );
    });
    expect(prevented).toBe(true);
  });

  it('has no spelling dictionary to fetch', async () => {
    const { enabled, languages } = await onWindow(app, ({ webContents: { session } }) => ({
      enabled: session.isSpellCheckerEnabled(),
      languages: session.getSpellCheckerLanguages(),
    }));
    expect(enabled).toBe(false);
    // On macOS these are the system's own, which cannot be changed and need no download.
    if (process.platform !== 'darwin') expect(languages).toEqual([]);
  });

  it('lets the page name no path', async () => {
    const target = join(app.folder, 'unchosen.waggle');
    await expect(app.request('openDropped', table)).rejects.toThrow('not a file');
    await expect(app.request(['openDropped'], table)).rejects.toThrow('no such channel');
    await expect(app.request('chooseFile', table)).rejects.toThrow('not valid');
    await expect(app.request('openRecent', table)).rejects.toThrow('not valid');
    await expect(app.request('openExample', table)).rejects.toThrow('no such example');
    await expect(app.request('saveProject', { saveAs: true, path: target })).rejects.toThrow(
      'not valid',
    );
    const madeUp = await page.evaluate(
      (path) => window.waggle.openDropped(new File(['a,b'], path)),
      table,
    );
    expect(madeUp.problem.code).toBe('not-a-file');
    expect((await app.request('getState')).file).toBeNull();
  });

  it('answers no other window, even one with the same page and preload', async () => {
    const reply = await app.electron.evaluate(async ({ app: electronApp, BrowserWindow }) => {
      const { join: joinPath } = process.getBuiltinModule('node:path');
      const preload = joinPath(electronApp.getAppPath(), 'out', 'preload', 'preload.cjs');
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('waggle://app/index.html');
      return other.webContents
        .executeJavaScript("window.waggle.request('getState')")
        .finally(() => other.destroy());
    });
    expect(reply).toEqual({
      ok: false,
      problem: { code: 'refused', message: expect.stringContaining('did not come from') },
    });
  });

  // Last, because Playwright goes on waiting for a navigation that the main process refused.
  it.each(['the network', 'its own origin'])('does not navigate to %s', async (place) => {
    const target = place === 'the network' ? address : 'waggle://app/other.html';
    const outcome = await onWindow(
      app,
      async ({ webContents }, url) => {
        const prevented = new Promise((resolve) =>
          webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
        );
        await webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
        return [await prevented, webContents.getURL()];
      },
      target,
    );
    expect(outcome).toEqual([true, 'waggle://app/index.html']);
  });
});
