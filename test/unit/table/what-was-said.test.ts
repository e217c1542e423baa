import { expect, it } from 'vitest';
import { decisionsAmong } from '../../../shared/table/decisions/by-cause';
import { notice } from '../../../shared/notices/notice';

const x = (choice) => ({ columns: [{ name: 'x', ...choice }] });
const step = (one) => ({ steps: [one] });
const code = notice('suspected-missing-code', { column: 'x', codes: ['9'] });
const synonyms = notice('synonym-levels', { column: 'x', sets: [['Yes', 'Y']] });
const adviceOn = (notices, said) =>
  decisionsAmong(notices, { reading: {}, columns: [], ...said }).map(({ advice }) => advice);

it.each([
  [code, x({ event: '9' })],
  [code, x({ control: '9.0' })],
  [code, x({ levels: ['1', '9'] })],
  [code, { columns: [{ name: 'days', survival: [{ event: 'x', value: '9' }] }] }],
  [code, step({ kind: 'where', column: 'x', test: '=', values: ['9'] })],
  [code, step({ kind: 'keep', formula: 'x = 9 or y > 2' })],
  [synonyms, x({ competing: ['Y'] })],
  [synonyms, x({ event: 'Yes', control: 'Y' })],
  [notice('possible-leak', { column: 'x', outcomes: ['died'] }), x({ role: 'feature' })],
  [
    notice('one-sided-time', { column: 't', hadEvent: true, rows: 9, other: 'x' }),
    x({ role: 'describe' }),
  ],
  [notice('skewed-column', { column: 'x' }), x({ scale: 'rank' })],
  [
    notice('paired-numbers', { column: 'x', example: '1/2', varyApart: true }),
    x({ type: 'categorical' }),
  ],
  [
    notice('implausible-value', {
      column: 'x',
      count: 1,
      first: [],
      range: { max: 5 },
      isImpossible: true,
    }),
    x({ competing: ['9'] }),
  ],
  [
    notice('ids-shared', { column: 'id', site: 'x' }),
    step({ kind: 'visits', patient: 'id', site: 'ward' }),
  ],
])('gives no advice that would overrule the user (%#)', (doubt, said) => {
  expect(adviceOn([doubt], {})).not.toEqual([null]);
  expect(adviceOn([doubt], said)).toEqual([null]);
});

it('still advises on other columns, other values and other spellings of an event', () => {
  const other = notice('suspected-missing-code', { column: 'y', codes: ['9'] });
  const [{ parts }] = decisionsAmong([code, other], { reading: {}, ...x({ event: '9' }) });
  expect(parts).toMatchObject([{ advice: null }, { advice: { columns: [{ name: 'y' }] } }]);
  expect(adviceOn([code, synonyms], x({ event: 'Yes', missing: ['8'] }))).not.toContain(null);
});
