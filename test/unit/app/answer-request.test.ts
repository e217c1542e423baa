import { describe, expect, it, vi } from 'vitest';
import { DEFAULT_METHOD } from '../../../shared/settings/defaults';
import { REQUESTS } from '../../../shared/ipc/channels';
import { Cancelled, InputError } from '../../../shared/core/problems';
import { answerRequest } from '../../../src-main/app/answer-request';

const everyChannel = (handler) =>
  Object.fromEntries(Object.keys(REQUESTS).map((channel) => [channel, handler]));

describe('answerRequest', () => {
  it('hands a valid payload to its handler and returns the answer', async () => {
    const reply = await answerRequest({ compareRuns: async (id) => id + 1 }, 'compareRuns', 2);
    expect(reply).toEqual({ ok: true, value: 3 });
  });

  it.each([
    ['readFile', undefined],
    ['constructor', undefined],
    ['__proto__', undefined],
    [['run'], undefined],
    ['selectK', -1],
    ['selectK', '2'],
    ['setMethod', { ...DEFAULT_METHOD, kMin: 0 }],
    ['setMethod', { ...DEFAULT_METHOD, seed: NaN }],
    ['setChoices', { columns: [{ name: 'age', role: 'owner' }] }],
    ['previewRows', { start: 0, count: 1e6, firstColumn: 0, columnCount: 5 }],
    ['exportResult', { format: 'exe', includeRecords: false }],
    ['saveImage', { title: 'Sizes', png: 'text' }],
  ])('refuses %j with %j', async (channel, payload) => {
    const handler = vi.fn();
    const reply = await answerRequest(everyChannel(handler), channel, payload);
    expect(reply.problem.code).toBe('refused');
    expect(handler).not.toHaveBeenCalled();
  });

  it.each(Object.keys(REQUESTS))('refuses an object with a path on %s', async (channel) => {
    const reply = await answerRequest(everyChannel(vi.fn()), channel, { path: 'table.csv' });
    expect(reply.problem.code).toBe('refused');
  });

  it.each([
    [new InputError('empty-file', 'It is empty.'), { code: 'empty-file', message: 'It is empty.' }],
    [new Cancelled(), { code: 'cancelled', message: 'Cancelled.' }],
    [new TypeError('oops'), { code: expect.any(String), message: expect.stringContaining('oops') }],
  ])('turns %s into a problem with no stack', async (error, problem) => {
    const reply = await answerRequest({ run: () => Promise.reject(error) }, 'run', undefined);
    expect(reply).toEqual({ ok: false, problem });
  });
});
