import { describe, expect, it } from 'vitest';
import { WINDOW_URL, isTrustedSender } from '../../../../src-main/app/hardening/app-protocol';

const windowAt = (url) => ({ mainFrame: { url } });
const fromTopOf = (window) => ({ sender: window, senderFrame: window.mainFrame });

describe('isTrustedSender', () => {
  it.each([
    [WINDOW_URL, true],
    [`${WINDOW_URL}#help`, true],
    [`${WINDOW_URL}.other.html`, false],
    ['waggle://report/report.html', false],
    ['about:blank', false],
  ])('judges the top frame at %s: %s', (url, trusted) => {
    const window = windowAt(url);
    expect(isTrustedSender(fromTopOf(window), window)).toBe(trusted);
  });

  it('trusts no other window, no inner frame and no frame that has gone', () => {
    const window = windowAt(WINDOW_URL);
    expect(isTrustedSender(fromTopOf(windowAt(WINDOW_URL)), window)).toBe(false);
    expect(isTrustedSender({ sender: window, senderFrame: { url: WINDOW_URL } }, window)).toBe(
      false,
    );
    expect(isTrustedSender({ sender: window, senderFrame: null }, window)).toBe(false);
  });
});
