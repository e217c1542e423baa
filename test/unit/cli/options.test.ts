import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { columnSchema, methodSchema, readingSchema } from '../../../shared/settings/settings';
import { waggle, waggleJson } from '../../support/cli';
import { TWO_GROUPS } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';
import { csvOf, lengthened, MARKERS, plantedVisits } from '../../support/synthetic-visits';

const scratch = scratchFolder();
const table = scratch.write('table.csv', TWO_GROUPS);
const byName = ({ columns }) => Object.fromEntries(columns.map((column) => [column.name, column]));

const visits = scratch.write(
  'visits.csv',
  csvOf(
    lengthened(
      plantedVisits({ differ: 'slope', patients: 30 }).map((visit) => {
        const number = Number(visit.patient_id.slice(1));
        const dates = { start: '2020-01-01', end: `2024-01-1${number % 9}`, seen: 1_500 };
        const ticks = {
          a: number % 2,
          b: 1 - (number % 2),
          c: +(number % 5 > 2),
          d: +(number % 7 > 4),
        };
        return { ...visit, ...dates, ...ticks, status: number % 3, arm: +(number % 4 > 1) };
      }),
      MARKERS,
    ),
  ),
);
const STUDY = `--k 2 --visits patient_id,day --long test,value --commonest 3 --time-zero day
  --window 0..900 --landmark 800 --per-patient value=mean --follow-up days=start,end
  --time-else days=seen --survival days,status=2 --competing status=1 --horizon 300
  --treatment arm=0 --randomised arm --join a=b --form c=d`;

describe('options', () => {
  it('cover every setting', async () => {
    const workbook = scratch.path('table.xlsx');
    await waggleJson('cluster', table, '--k', '2', '--out', workbook);
    const options = `--k 2-3 --distance gower --search paper --effort quick --bees 4 --passes 3
      --iterations 2 --time-limit 90.5 --seed 7 --threads 1 --memory-budget 50 --prove --robustness --stability 2
      --refine --encoding utf-8 --delimiter comma --decimal point --sheet Membership --header-row 1
      --missing-only ?,NA --numeric age --weight age=2 --column-missing age=-9,999
      --column-decimal age=comma --stray-text age=limit --levels pain=mild,moderate,severe
      --column-label age=Age --unit age=years --summary age=mean --value-names pain=mild=Slight
      --order pain --adjust age --survival distance_to_medoid,cluster=1 --event is_medoid=1
      --skip-rows 0 --hidden use --notation age=plain --date-order age=dmy --dismiss age=stray-text
      --recode smoker=y=yes --blank smoker=no --split outcome=comma --answers outcome=a --scale age=log
      --cell-unit age=years --valid-range age=0..120 --where id!= --one-row id=first`;
    const { settings } = await waggleJson('cluster', workbook, ...options.split(/\s+/));
    const fieldsOf = (object) => Object.keys(object).sort();
    const discovered = await waggleJson('discover', table, '--k', '1-8', '--beyond', 'smoker');
    const centres = scratch.write('centres.csv', 'variable,mean,sd,a,b\nage,55,10,45,65');
    const placed = await waggleJson('assign', '--centres', centres, table);
    const methods = {
      ...settings.method,
      ...discovered.settings.method,
      ...placed.settings.method,
    };
    expect(fieldsOf(methods)).toEqual(fieldsOf(methodSchema.shape));
    expect(fieldsOf(settings.reading)).toEqual(fieldsOf(readingSchema.shape));
    const studied = await waggleJson('cluster', visits, ...STUDY.split(/\s+/));
    // A slope's model is fitted, and no choice.
    const given = Object.assign(
      { slopeModel: 1 },
      ...settings.columns,
      ...studied.settings.columns,
    );
    expect(fieldsOf(given)).toEqual(expect.arrayContaining(fieldsOf(columnSchema.shape)));
    expect(settings.method).toMatchObject({
      kMin: 2,
      kMax: 3,
      timeLimit: 90.5,
      seed: 7,
      refine: true,
    });
    expect(byName(settings).age).toMatchObject({ weight: 2, missing: ['-9', '999'], decimal: ',' });
  });

  it('make a typed column a feature unless it is given a role', async () => {
    const options =
      '--categorical id,outcome --label outcome --levels smoker=yes,no --describe age';
    expect(byName(await waggleJson('inspect', table, ...options.split(' ')))).toMatchObject({
      id: { role: 'feature' },
      outcome: { role: 'label', type: 'categorical' },
      smoker: { type: 'ordinal', levels: ['yes', 'no'] },
      age: { role: 'describe' },
    });
  });

  it('reach columns whose names hold commas, equals signs or backslashes', async () => {
    const odd = scratch.write(
      'odd.tsv',
      'weight, kg\ta=b\tc\\d\t__proto__\tx,y\n1\tu,v\t3\t4\t5\n2\tw\t5\t6\t7\n',
    );
    const json = await waggleJson(
      ...['inspect', odd, '--delimiter', 'tab', '--describe', 'weight, kg', '--weight', 'a=b=3'],
      ...['--levels', 'a\\=b=w,u\\,v', '--ignore', 'c\\d,x\\,y', '--ignore', '__proto__'],
    );
    expect(json.columns).toMatchObject([
      { role: 'describe' },
      { weight: 3, levels: ['w', 'u,v'] },
      ...Array(3).fill({ role: 'ignore' }),
    ]);
  });

  it('add to the missing codes, or replace them', async () => {
    const codes = scratch.write('codes.csv', 'country,score\nNA,-9\nZA,4\n?,5\n,6\n');
    const missing = async (...options) =>
      (await waggleJson('inspect', codes, ...options)).columns.map((column) => column.missing);
    expect(await missing('--missing', '-9')).toEqual([3, 1]);
    expect(await missing('--missing-only', '?')).toEqual([2, 0]);
    expect(await missing('--missing-only', '')).toEqual([1, 0]);
  });

  it('number the columns of a file with no header', async () => {
    const json = await waggleJson('inspect', table, '--no-header', '--label', 'V5');
    expect([json.rows, byName(json).V5.role]).toEqual([10, 'label']);
  });

  it('cluster a matrix of distances', async () => {
    const matrix = scratch.write('matrix.csv', '0,1,9,9\n1,0,9,9\n9,9,0,2\n9,9,2,0\n');
    const json = await waggleJson('cluster', matrix, '--matrix', '--k', '2');
    expect(json).toMatchObject({ distance: 'matrix', objective: 3 });
  });

  it('pick a K, name clusters, and keep records out of a report unless asked', async () => {
    const report = async (...options) => {
      const choices = ['--k', '2-3', '--select-k', '3', '--cluster-name', '1=Young, well'];
      const { stdout } = await waggle(
        'cluster',
        table,
        ...choices,
        '--out',
        scratch.path('r.HTML'),
        ...options,
      );
      expect(stdout).toMatch(/divided into 3 clusters[^]*^1 · Young, well: \d/m);
      return readFileSync(scratch.path('r.HTML'), 'utf8');
    };
    expect(await report()).not.toMatch(/>p\d</);
    expect(await report('--include-records')).toMatch(/>p\d</);
  });
});
