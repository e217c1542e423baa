import { describe, expect, it } from 'vitest';
import { codesOf, fixture, namesOf, readTable, valuesOf } from '../../../support/read-table';
import { runOnText } from '../../../support/text-run';

describe.each(['clinic.sav', 'clinic-plain.sav', 'clinic.zsav'])(
  "%s, written by R's haven",
  (name) => {
    const bytes = fixture(name);
    const read = async (choices) => {
      const table = await readTable(bytes, {}, choices);
      return Object.fromEntries(table.columns.map((column) => [column.name, column]));
    };
    const cellsOf = ({ cells }) => Array.from({ length: cells.length }, (_, row) => cells.at(row));

    it('has its long names, and each long text as one column', async () => {
      expect(namesOf(await readTable(bytes))).toEqual([
        'patient_identifier',
        'sex',
        'pain',
        'smoker',
        'weight',
        'seen',
        'town',
        'story',
      ]);
      const { town, story } = await read();
      expect(cellsOf(town)).toEqual(['Niš', 'Čačak', '', 'Niš', 'a town with a long name']);
      expect(cellsOf(story).slice(0, 2)).toEqual(['é123456789'.repeat(70), 'short']);
    });

    it('shows value labels, typed by measurement level and ordered by code', async () => {
      const { sex, pain, weight } = await read();
      expect(sex).toMatchObject({ type: 'categorical', levels: ['ženski', 'muški'] });
      expect(pain).toMatchObject({ type: 'ordinal', levels: ['slight', 'bearable', 'worst'] });
      expect([...pain.values]).toEqual([2, 1, 0, 0, 2]);
      expect(weight.type).toBe('numeric');
    });

    it('counts user-missing codes and ranges as missing, and keeps them as typed', async () => {
      const { smoker, weight } = await read();
      expect(valuesOf(smoker)).toEqual(['no', 'yes', null, 'yes', 'no']);
      expect(valuesOf(weight)).toEqual([70.125, null, -3.5, null, null]);
      expect(cellsOf(weight)).toEqual(['70.125', '998', '-3.5', '999', '']);
    });

    it('takes the code behind a label as a number, or as a missing code', async () => {
      expect(valuesOf((await read([{ name: 'pain', type: 'numeric' }])).pain)).toEqual([
        3, 2, 1, 1, 3,
      ]);
      expect((await read([{ name: 'pain', missing: ['3'] }])).pain.levels).toEqual([
        'slight',
        'bearable',
      ]);
    });

    it('leaves out dates and IDs', async () => {
      const { seen, patient_identifier: id } = await read();
      expect(cellsOf(seen)).toEqual(['2021-03-14', '1948-02-29', '', '2000-01-01', '2024-12-31']);
      expect([seen.role, id.role, id.cells.at(0)]).toEqual(['ignore', 'id', '00007']);
    });

    it('is refused when cut short anywhere', async () => {
      for (let length = 4; length < bytes.length - 8; length += 37) {
        await expect(readTable(bytes.subarray(0, length))).rejects.toMatchObject({
          code: 'damaged-file',
        });
      }
    });
  },
);

/** The fixture with one more extension record, which overrules any of its subtype. */
function withRecord(subtype, body) {
  const bytes = fixture('clinic-plain.sav');
  const end = bytes.indexOf(integers(999, 0));
  return Buffer.concat([
    bytes.subarray(0, end),
    integers(7, subtype, 1, body.length),
    body,
    bytes.subarray(end),
  ]);
}
const integers = (...values) => Buffer.from(Int32Array.from(values).buffer);

it.each([
  [932, 'cp932'],
  [28_592, 'iso-8859-2'],
  [1253, 'windows-1253'],
])('obeys the code page %i', async (page, encoding) => {
  const bytes = withRecord(3, integers(20, 0, 0, -1, 1, 1, 2, page));
  expect((await readTable(bytes)).reading.encoding).toBe(encoding);
});

it('skips a faulty optional record, and says so', async () => {
  const table = await readTable(withRecord(22, integers(400, 1, 2)));
  expect(table.rowCount).toBe(5);
  expect(codesOf(table)).toContain('skipped-record');
});

it('names the password of an encrypted SPSS file as the cause', async () => {
  const bytes = Buffer.from(`\x1c\0\0\0\0\0\0\0ENCRYPTEDSAV${'\x15'.repeat(200)}`, 'latin1');
  await expect(readTable(bytes)).rejects.toMatchObject({ code: 'password-protected' });
});

describe('labels', () => {
  async function variableIn(bytes, name) {
    const { view } = await runOnText(bytes, { method: { kMin: 2, kMax: 2 } });
    return view.result.variables.find((variable) => variable.name === name);
  }

  it('name the variable and its levels in Table 1', async () => {
    expect((await variableIn(fixture('clinic.sav'), 'pain')).bins).toEqual([
      'slight',
      'bearable',
      'worst',
    ]);
    expect(await variableIn(fixture('survey-118.dta'), 'sex')).toMatchObject({
      title: 'Sex at birth',
      bins: ['female', 'male'],
    });
  });

  const withNumberLabels = Buffer.from(
    fixture('clinic-plain.sav')
      .toString('latin1')
      .replace('slight', '0     ')
      .replace('bearable', '1       ')
      .replace('worst', '2+   '),
    'latin1',
  );

  it('are not taken for codes when they are numbers', async () => {
    expect((await variableIn(withNumberLabels, 'pain')).bins).toEqual(['0', '1', '2+']);
  });

  it('that are numbers give a warning in a numeric column', async () => {
    const numeric = [{ name: 'pain', type: 'numeric' }];
    const table = await readTable(withNumberLabels, {}, numeric);
    expect(valuesOf(table.columns[2])).toEqual([3, 1, 0, 0, 3]);
    expect(codesOf(table)).toContain('number-labels');
    const worded = await readTable(fixture('clinic.sav'), {}, numeric);
    expect(codesOf(worded)).not.toContain('number-labels');
  });
});
