import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { selectedClustering } from '../../../../shared/pipeline/run';
import { disclose } from '../../../../shared/report/disclose/disclose';
import { allNotices } from '../../../../shared/report/notices';
import { ALL_PARTS } from '../../../../shared/report/report-options';
import { resultText } from '../../../../src-main/cli/output/result-text';
import { exportContent } from '../../../../src-main/files/writers/export-content';
import { seeds } from '../../../support/random-tables';
import { runOnText } from '../../../support/text-run';
import { groupedRows, RARE_LEVELS, runOnRows, sensitiveRows } from './sensitive-cohort';

const CHOICES = [
  { name: 'patient', role: 'id' },
  { name: 'surname', role: 'ignore' },
  { kind: 'where', column: 'surname', test: '!=', values: ['Quillfeather'] },
  { name: 'admissions', type: 'numeric', summary: 'mean' },
  { name: 'weight', type: 'numeric', adjust: true },
  { name: 'months', role: 'outcome', survival: [{ event: 'died', value: 'yes' }] },
  { name: 'died', role: 'outcome', event: 'yes' },
];

async function textsOf(source, hideBelow, withWord) {
  const options = { ...source, hideBelow, sections: ALL_PARTS };
  const shown = disclose(source.view, { hideBelow });
  const html = await exportContent('html', options);
  const texts = [
    html.replace(/<style>.*<\/style>/s, '').replace(/<[^>]*>/g, ' | '),
    resultText(shown).join('\n'),
    JSON.stringify(allNotices(shown.result)),
  ];
  if (!withWord) return texts;
  const parts = unzipSync(await exportContent('docx', options));
  const xml = Object.keys(parts).filter((name) => /(document\.xml|\.svg)$/.test(name));
  return [...texts, ...xml.map((name) => strFromU8(parts[name]).replace(/<[^>]*>/g, ' | '))];
}

const COUNTED = /(?<![\d.,])(\d+)(?: \([<\d.]+%| of \d| (?:rows?|patients?) (?:has|have|w))/g;

function expectNothingTold(texts, secrets, hideBelow) {
  for (const text of texts) {
    expect(text.match(`.{0,80}(${secrets.join('|')}|NaN|undefined).{0,40}`)?.[0]).toBeUndefined();
    const counts = [...text.matchAll(COUNTED)].map(([, count]) => Number(count));
    expect(counts.filter((count) => count > 0 && count < hideBelow)).toEqual([]);
  }
}

/** How many rows have 0, 1 and 2, as a reader would work it out from the size, mean and SD. */
function countsFromMoments({ observed, numbers: { mean, standardDeviation } }) {
  const total = observed * mean;
  const twos = ((observed - 1) * standardDeviation ** 2 + total * mean - total) / 2;
  return [observed - total + twos, total - 2 * twos, twos].map(Math.round);
}

/** Every count of a variable that is shown, or follows from those that are by subtraction. */
function derivableCounts({ name, overall, clusters }) {
  const countsOf = (group) => {
    if (group.hidden === 'all') return null;
    const missing = group.hidden ? NaN : group.missing;
    const levels = name === 'admissions' && group.numbers ? countsFromMoments(group) : group.counts;
    return [missing, ...levels];
  };
  const [whole, parts] = [countsOf(overall), clusters.map(countsOf)];
  const rest = whole?.map((total, at) =>
    parts.reduce((left, part) => left - (part?.[at] || 0), total),
  );
  return [whole, rest, ...parts].flatMap((counts) => counts ?? []);
}

it.each(seeds(16))('hiding leaves no ID, small count or way to one (seed %i)', async (seed) => {
  const hideBelow = [5, 11][seed % 2];
  const small = (counts) => counts.filter((count) => count > 0 && count < hideBelow);
  const rows = sensitiveRows(seed);
  const source = await runOnRows(rows, 3, CHOICES, { model: seed % 4 ? 'medoids' : 'profiles' });
  const open = await exportContent('html', { ...source, includeRecords: true });
  expect(open).toMatch(/QZX.*Quillfeather|Quillfeather.*QZX/s);

  const isRare = (level) => small([rows.filter((row) => row.diagnosis === level).length]).length;
  const secrets = ['QZX', 'Quillfeather', 'Family', '76,?543', ...RARE_LEVELS.filter(isRare)];
  expectNothingTold(await textsOf(source, hideBelow, seed === 3), secrets, hideBelow);

  const { variables, outcomes } = disclose(source.view, { hideBelow }).result;
  for (const variable of [...variables, ...outcomes.map((outcome) => outcome.variable)])
    expect(small(derivableCounts(variable)), variable.name).toEqual([]);

  const { cluster } = selectedClustering(source.run).membership;
  const countOf = (index, died) =>
    rows.filter((row, at) => cluster[at] === index + 1 && row.died === died).length;
  const isSecret = [0, 1, 2].map((at) => small([countOf(at, 'yes'), countOf(at, 'no')]).length > 0);
  for (const { figures, test, crude } of outcomes) {
    expect(figures.filter((own, index) => own && isSecret[index])).toEqual([]);
    if (isSecret.includes(true)) expect([test, crude?.events || null]).toEqual([null, null]);
    for (const { curve = [], events } of figures.filter(Boolean)) {
      const totals = [0, ...curve.map((step) => step.events), events];
      expect(small(totals.slice(1).map((total, at) => total - totals[at]))).toEqual([]);
    }
  }
});

/**
 * Synthetic results of tests, of which the first `few` patients have a secret in every column and
 * leave before day 30. Each of them has more rows than any limit, since it is patients that count.
 */
function longTable(few) {
  const patients = groupedRows([60, 60]).flatMap(({ x, y }, at) => {
    const own = (secret, usual) => (at < few ? `SECRET${secret}` : usual);
    const about = [
      ...[own('job', ['nurse', 'clerk'][at % 2]), own('note', ['calm', 'tense'][at % 2])],
      ...[
        own('arm', ['drug', 'placebo'][(at >> 1) % 2]),
        `asthma;${own('answer', ['gout', 'copd'][at % 2])}`,
      ],
      ...[
        own('status', ['dead', 'alive', 'moved'][at % 3]),
        at < few ? 20 : 40 + ((at * 37) % 300),
      ],
    ];
    const rare = Array.from({ length: at < few ? 12 : 0 }, (_, day) => [
      day,
      'SECRETtest',
      day,
      'SECRETunit',
    ]);
    return [[0, 'x', x, 'g'], [0, 'y', y, 'g'], ...rare].map((result) => [
      `QZX${at}`,
      ...result,
      ...about,
    ]);
  });
  const header = 'id,day,test,value,unit,job,note,arm,dx,status,days';
  return [header, ...patients.map((cells) => cells.join())].join('\n');
}

const LAYOUT = {
  ...{ kind: 'visits', patient: 'id', time: 'day', landmark: '30' },
  ...{ test: 'test', value: 'value', unit: 'unit' },
  summaries: [{ column: 'value', hows: ['first', 'max'] }],
};
const SPLIT = { kind: 'split', column: 'dx', by: 'semicolon' };
const timeTo = (value) => ({
  name: 'days',
  role: 'outcome',
  survival: [{ event: 'status', value }],
});
/** Every way in which a setting can spell out a cell. */
const SPELLINGS = [
  [
    ...[timeTo('dead'), { name: 'status', role: 'outcome', competing: ['moved', 'SECRETstatus'] }],
    { name: 'job', role: 'describe', type: 'ordinal', levels: ['nurse', 'clerk', 'SECRETjob'] },
    { name: 'note', role: 'describe', missing: ['SECRETnote'] },
    { name: 'arm', role: 'describe', control: 'SECRETarm' },
    { name: 'SECRETtest', role: 'describe', title: 'SECRETtitle', unit: 'SECRETunit' },
    SPLIT,
    { kind: 'keep', formula: 'job != "SECRETjob" or 1 = 1' },
  ],
  [
    ...[timeTo('SECRETstatus'), { name: 'status', role: 'outcome' }],
    {
      name: 'job',
      role: 'outcome',
      event: 'SECRETjob',
      valueNames: [{ value: 'SECRETjob', name: 'SECRETname' }],
    },
    { name: 'note', role: 'describe' },
    { kind: 'recode', column: 'note', levels: [{ from: 'SECRETnote', to: 'SECRETrenamed' }] },
    { ...SPLIT, answers: ['gout', 'SECRETanswer'] },
  ],
];

it.each(seeds(4))(
  'hiding names no test, answer or typed value of a few (seed %i)',
  async (seed) => {
    const [hideBelow, few] = [
      [5, 1],
      [11, 8],
    ][(seed >> 1) % 2];
    const chosen = SPELLINGS[seed % 2];
    const source = await runOnText(longTable(few), {
      reading: { missing: seed % 2 ? ['SECRETarm'] : [] },
      columns: [
        ...chosen,
        LAYOUT,
        { kind: 'compute', name: 'had', formula: 'missing(SECRETtest)' },
      ],
      method: { model: seed % 3 ? 'medoids' : 'profiles', kMin: 2, kMax: 2, effort: 'quick' },
    });
    const open = await exportContent('html', { ...source, includeRecords: true });
    for (const told of ['SECRETtest', 'dx: SECRETanswer', 'SECRETjob', `leaves out ${few} patient`])
      expect(open).toContain(told);

    const texts = await textsOf(source, hideBelow, seed === 2);
    expectNothingTold(texts, ['QZX', 'SECRET'], hideBelow);
    expect(texts[0]).toMatch(/dx: gout.*Unnamed test 1/s);
    expectNothingTold([JSON.stringify(disclose(source.view, { hideBelow }))], ['SECRET'], 0);
  },
);

const timedRun = (cells) =>
  runOnRows(
    groupedRows([130, 100], {
      months: (row) => 1 + (row % 60),
      died: (row) => (row % 3 ? 'no' : 'yes'),
      ...cells,
    }),
    2,
    CHOICES.slice(-2).with(1, { name: 'died', role: 'outcome' }),
  );

it('hides only the number of rows used where a few have no time', async () => {
  const source = await timedRun({
    months: (row, group) => (row < 3 && !group ? '' : 1 + (row % 60)),
  });
  const [html, text] = await textsOf(source, 5);
  expect(text).toMatch(/Cluster 1 +43 \/ \* .*\nCluster 2 +34 \/ 100 /);
  expect(html).not.toMatch(/\b(127|227)\b|No curve/);
});

it('says in the caption which curve is withheld', async () => {
  const source = await timedRun({
    died: (row, group) => ((group ? row < 2 : row % 3) ? 'yes' : 'no'),
  });
  const [html] = await textsOf(source, 5);
  expect(html).toMatch(
    /Kaplan–Meier estimates[^|]*No curve is shown for Cluster 2: it would give away a count under 5/,
  );
});
