// What a program written against a release may rely on. Inputs are synthetic.

const ROLES = '--id patient_id --ignore enrolled --describe admitted --label simulated_group';
const cluster = (flags) => `cluster cohort.csv ${ROLES} ${flags}`;

const FOLLOWED = 'followed.csv --id patient_id --label simulated_group --describe site';
const OUTCOMES =
  '--survival months,status=dead --outcome admitted,discharge,stay_days --event admitted=yes ' +
  '--adjust age,sex --reference 2 --cohort followed-second.csv';
const PREPARED =
  '--where age>=40 --recode site=C=other,D=other --valid-range bmi=20..38 --blank smoking=never ' +
  '--column-label egfr=eGFR --unit egfr=mL/min --value-names sex=female=F,male=M --summary age=mean';
const VISITS = 'visits.csv --visits patient_id,day --label group';
const LANDMARK = '--survival followed_days,status=dead --unit followed_days=days --landmark 400';
const LONG = 'results.csv --visits patient_id,day --long test,value --label group';

/**
 * Each is run with `--json`, and writes the formats in `out`. `PROJECT:name` is that case's.
 * `discover` may find better clusters than a release did, so only the fields of a fresh fit are
 * held: `fresh` is the path of one, and `freshProject` says that today's project holds one.
 */
export const CASES = {
  inspect: { words: 'inspect cohort.csv' },
  'inspect-options': {
    words:
      'inspect cohort.csv --encoding utf-8 --delimiter comma --decimal point --header-row 1 ' +
      '--missing 83 --column-missing age=51 --column-decimal bmi=point --stray-text crp=limit',
  },
  'inspect-no-header': { words: 'inspect matrix.csv --no-header --missing-only 27' },
  defaults: { words: 'cluster cohort.csv --k 3', out: ['csv'] },
  sweep: {
    words: cluster('--k 2-4 --distance graded --stability 10 --select-k 4 --cluster-name 1=First'),
    out: ['csv', 'xlsx', 'json', 'waggle'],
  },
  refined: {
    words: cluster('--k 2-4 --distance expected --refine --stability 10 --seed 7'),
    out: ['csv', 'xlsx', 'waggle'],
  },
  paper: {
    words: cluster('--k 3 --distance logic --search paper --bees 10 --passes 5 --iterations 20'),
  },
  gower: {
    words: cluster(
      '--k 3 --distance gower --effort thorough --prove --threads 2 --time-limit 600 --weight age=2 ' +
        '--levels smoking=never,former,current --categorical breathlessness --numeric egfr ' +
        '--ordinal diabetes --feature sex',
    ),
  },
  sampled: { words: cluster('--k 3 --distance graded --effort quick --memory-budget 0.01') },
  matrix: { words: 'cluster matrix.csv --matrix --k 2-3 --stability 5', out: ['csv'] },
  'assign-sweep': {
    words: 'assign PROJECT:sweep new-rows.csv --run 1 --select-k 3',
    out: ['csv', 'xlsx', 'json'],
  },
  'assign-refined': { words: 'assign PROJECT:refined new-rows.csv', out: ['csv'] },
  'cluster-outcomes': {
    words: `cluster ${FOLLOWED} --k 2-4 --stability 10 ${OUTCOMES}`,
    out: ['csv', 'xlsx', 'waggle'],
  },
  'cluster-prepared': {
    words: `cluster ${FOLLOWED} --k 3 ${PREPARED} --scale crp=log --scale egfr=rank --ignore months,status`,
    out: ['csv', 'waggle'],
  },
  'discover-defaults': { words: 'discover cohort.csv', out: ['csv'], fresh: '' },
  'discover-outcomes': {
    words: `discover ${FOLLOWED} --stability 10 --cluster-name 1=First ${OUTCOMES}`,
    out: ['csv', 'xlsx', 'waggle'],
    fresh: '',
  },
  'discover-prepared': {
    words:
      `discover ${FOLLOWED} ${PREPARED} --ignore months,status --k 2-4 --select-k 3 ` +
      '--effort quick --seed 7 --threads 1 --time-limit 600',
    out: ['csv', 'waggle'],
    fresh: '',
  },
  'assign-cluster-outcomes': {
    words: 'assign PROJECT:cluster-outcomes followed-second.csv --compare',
    out: ['csv', 'xlsx'],
  },
  'assign-cluster-prepared': {
    words: 'assign PROJECT:cluster-prepared followed-second.csv',
    out: ['csv'],
  },
  'assign-discover-outcomes': {
    words: 'assign PROJECT:discover-outcomes followed-second.csv --compare',
    out: ['csv', 'xlsx'],
    fresh: '.printed.cohort.refit',
    freshProject: true,
  },
  'assign-discover-prepared': {
    words: 'assign PROJECT:discover-prepared followed-second.csv --select-k 4',
    out: ['csv'],
    freshProject: true,
  },
  'discover-beyond': {
    words: `discover ${FOLLOWED} --ignore months,status --beyond sex,age`,
    out: ['csv', 'waggle'],
    fresh: '',
  },
  'assign-discover-beyond': {
    words: 'assign PROJECT:discover-beyond followed-second.csv',
    out: ['csv'],
    freshProject: true,
  },
  'discover-view': {
    words: 'discover two-groupings.csv --view 2',
    out: ['csv', 'waggle'],
    fresh: '',
  },
  'assign-discover-view': {
    words: 'assign PROJECT:discover-view two-groupings.csv --view 1',
    out: ['csv'],
    freshProject: true,
  },
  'cluster-rule': {
    words: `cluster ${FOLLOWED} --ignore months,status --k 3 --rule 3 --rule-without egfr`,
    out: ['csv', 'xlsx', 'waggle'],
  },
  'assign-by-rule': {
    words: 'assign PROJECT:cluster-rule followed-second.csv --by-rule',
    out: ['csv'],
  },
  'discover-rule': {
    words: `discover ${FOLLOWED} --ignore months,status --rule 2`,
    out: ['csv', 'waggle'],
    fresh: '',
  },
  'inspect-visits': { words: `inspect ${VISITS} --window 0..300` },
  'cluster-visits': {
    words:
      `cluster ${VISITS} ${LANDMARK} --per-patient alpha=slope --per-patient beta=mean ` +
      '--per-patient gamma=last --where delta<60 --k 3',
    out: ['csv', 'xlsx', 'waggle'],
  },
  'assign-cluster-visits': {
    words: 'assign PROJECT:cluster-visits visits-second.csv',
    out: ['csv'],
  },
  'discover-visits': {
    words: `discover ${VISITS} --ignore followed_days,status --per-patient alpha=max`,
    out: ['csv', 'waggle'],
    fresh: '',
  },
  'assign-discover-visits': {
    words: 'assign PROJECT:discover-visits visits-second.csv',
    out: ['csv'],
    freshProject: true,
  },
  'cluster-long': { words: `cluster ${LONG} --commonest 3 --k 3`, out: ['csv', 'waggle'] },
  'assign-cluster-long': { words: 'assign PROJECT:cluster-long results.csv', out: ['csv'] },
  'inspect-advice': { words: 'inspect untidy.csv --accept-advice' },
  'cluster-advice': {
    words: 'cluster untidy.csv --label simulated_group --accept-advice --k 3',
    out: ['csv', 'waggle'],
  },
};

export const COMMANDS = ['inspect', 'discover', 'cluster', 'assign'];
