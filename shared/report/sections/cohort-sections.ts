import type { Cohort, Result } from '../../analysis/result';
import { counted, listed, wholeNumber } from '../../core/wording';
import { sum } from '../../maths/arrays';
import type { RunView } from '../../pipeline/run';
import { cohortProfileChart } from '../charts/profile-plots';
import { clusterHeadings, paragraph, present, score, type Sentence } from '../format';
import { wordForNewRows } from '../notices';
import { secondOutcomeSections } from '../outcomes/outcome-sections';
import { cautionsBlock, section, type Section } from '../section';
import { countAndShare, inTableOrder, pairedTable } from '../tables/table-one';
import { textTable, type Line, type TextTable } from '../tables/text-table';
import { crossTable } from './check-sections';

const FOUND = {
  groups: 'distinct groups',
  gradient: 'no distinct groups',
  none: 'no groups',
};

function refitSentence({ refit }: Cohort): Sentence {
  if (!refit) return null;
  const own = present([
    refit.evidence && `showed ${FOUND[refit.evidence]}`,
    refit.suggestedK === null ? null : `suggested ${counted(refit.suggestedK, 'cluster')}`,
  ]);
  return (
    `It was also clustered afresh with the same settings${own.length > 0 ? `, and ${listed(own)}` : ''}. ` +
    `The fresh and the assigned clusters agreed with an adjusted Rand index of ${score(refit.adjustedRand)} (1 is full agreement, and 0 what chance would give).`
  );
}

function overlapWords({ notices }: Cohort): string {
  const overlap = notices.find((one) => one.code === 'cohorts-overlap');
  if (!overlap) return '';
  const { patients, areAll } = overlap.params;
  return `, with ${areAll ? 'all' : patients ? wholeNumber(patients) : 'some'} of its patients also in the first,`;
}

export function cohortMethods({ cohort }: Result): Sentence[] {
  if (!cohort) return [];
  const size = cohort.sizes.length > 0 ? ` of ${counted(sum(cohort.sizes), 'record')}` : '';
  return [
    `A second cohort${size}${overlapWords(cohort)} was assigned to the clusters with the model and its scaling frozen.`,
    refitSentence(cohort),
  ];
}

function sizesTable(result: Result, { sizes }: Cohort): TextTable {
  const totals = [result.rows.used, sum(sizes)];
  const columns = ['First cohort', 'Second cohort'].map((text, at) => ({
    text,
    detail: `n = ${wholeNumber(totals[at])}`,
  }));
  const lines = clusterHeadings(result).map((heading, at): Line => [
    heading,
    countAndShare(result.clusters[at].size, totals[0]),
    countAndShare(sizes[at], totals[1]),
  ]);
  return textTable({ title: 'Cluster sizes in both cohorts' }, ['Cluster', ...columns], lines);
}

function refitTable(result: Result, counts: number[][]): TextTable {
  const title = 'The second cohort: assigned against found afresh';
  const note =
    'Rows, with their share of the assigned cluster. Fresh clusters are numbered by size.';
  const fresh = counts[0].map((_, index) => `Fresh ${index + 1}`);
  return crossTable({ title, note }, ['Assigned to', ...fresh], clusterHeadings(result), counts);
}

export function cohortSection(view: RunView): Section[] {
  const { result } = view;
  const { cohort } = result;
  if (!cohort) return [];
  const { refit, sizes } = cohort;
  const pairs = inTableOrder(result.variables, view.columns).flatMap((first) => {
    const second = cohort.variables.find(({ name }) => name === first.name);
    return second ? [[first, second]] : [];
  });
  const words = paragraph([
    `The rows of ${cohort.fileName}${overlapWords(cohort)} were assigned to the clusters, which did not change.`,
    refitSentence(cohort),
  ]);
  return [
    section({ title: 'A second cohort', tab: 'assignment', brief: true }, [
      { kind: 'text', text: words, name: 'Second cohort' },
      cautionsBlock(cohort.notices.map(wordForNewRows)),
      { kind: 'control', name: 'cohort' },
      sizes.length > 0 && sizesTable(result, cohort),
      refit && refit.crossTable.length > 0 && refitTable(result, refit.crossTable),
      cohortProfileChart(result, pairs),
      pairs.length > 0 && pairedTable('Features in both cohorts', result, pairs),
    ]),
    ...secondOutcomeSections(view),
  ];
}
