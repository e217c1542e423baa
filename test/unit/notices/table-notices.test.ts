import { expect, it } from 'vitest';
import { silentMonitor } from '../../../shared/core/monitor';
import { definitionOf, messageOf, publicCode, wordNotice } from '../../../shared/notices/notice';
import { ruleWords } from '../../../shared/table/prepare/row-steps';
import { packArchive } from '../../../src-main/files/project/archive';
import { packCells, unpackCells } from '../../../src-main/files/project/packed-cells';
import { readSource } from '../../../src-main/files/readers/read-source';
import { fileOf, readTable, sourceOf, typeCells } from '../../support/read-table';

const UNTIDY = [
  'Ward of Dr Quill',
  'patient_id,age,crp,smoker,grade',
  ...Array.from({ length: 40 }, (_, row) =>
    [
      `P${100 + (row % 37)}`,
      row === 17 ? 412 : 40 + row,
      row === 22 ? 'ask Quill' : 1.5 + row,
      ['Quill-brand', 'quill-brand', 'quill brand'][row % 3],
      ['mild', 'moderate', 'severe'][row % 3],
      ...(row === 30 ? ['Quill'] : []),
    ].join(),
  ),
].join('\n');

it('declares every cell, row and count that a reading finds', async () => {
  const { notices } = await readTable(UNTIDY);
  expect(notices.map(publicCode).join(' ')).toBe(
    'implausible-value stray-text similar-levels ids-clash title-rows ragged-rows id-column merged-levels ordinal-scale',
  );
  const told = /quill|412|mild|\b(3|38|18|23|33)\b/i;
  for (const one of notices.filter(({ code }) => code !== 'id-column')) {
    const declared = definitionOf(one).params;
    const params = Object.fromEntries(
      Object.keys(declared).map((name) => [
        name,
        declared[name].tells === 'nothing' ? one.params[name] : null,
      ]),
    );
    expect(messageOf(one)).toMatch(told);
    expect(JSON.stringify(wordNotice({ ...one, params }))).not.toMatch(told);
  }
});

it('stores the notices of a reading with its cells', async () => {
  const source = await readSource(fileOf(UNTIDY), {}, silentMonitor);
  const { notices } = unpackCells(await packCells(source, silentMonitor), silentMonitor);
  expect(notices).toHaveLength(2);
  expect(notices).toEqual(source.notices);

  const tampered = { ...source, notices: [{ code: 'title-rows', params: {} }] };
  const packed = await packCells(tampered, silentMonitor);
  expect(() => unpackCells(packed, silentMonitor)).toThrow(/damaged/);
});

it('opens cells that were stored with sentences', async () => {
  const warnings = [{ code: 'blank-rows', message: 'Left out as blank: line 4.' }];
  const reading = { ...sourceOf({ age: [] }).reading, decimal: null, missing: [] };
  const stored = { rowCount: 0, columns: [], reading, warnings };
  const packed = Buffer.concat(await packArchive(stored, silentMonitor));
  expect(unpackCells(packed, silentMonitor).notices.map(wordNotice)).toMatchObject(warnings);
});

it('keeps a row rule as data, and words it without its values', () => {
  const where = [{ test: '!=', values: ['Quill'] }];
  const cells = { family: ['Quill', 'Reed', 'Reed', 'Reed'] };
  const [step] = typeCells(cells, [{ kind: 'where', column: 'family', ...where[0] }]).selection
    .flow;
  expect(step).toMatchObject({ name: 'family', ...where[0], kept: 3 });
  expect(ruleWords(step)).toBe('“family” is not Quill');
  expect(ruleWords({ ...step, values: null })).toBe('“family” is not one of the withheld values');
  expect(ruleWords({ name: 'age', test: '<', values: null })).toBe(
    '“age” is below a withheld value',
  );
});
