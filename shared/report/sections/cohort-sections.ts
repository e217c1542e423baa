import type { Cohort, Result } from '../../analysis/result';
import { sum } from '../../maths/arrays';
import type { RunView } from '../../pipeline/run';
import { counted, listed, wholeNumber } from '../../core/wording';
import { cohortProfileChart } from '../charts/profile-plots';
import { score } from '../format';
import { present, type Sentence } from '../model-report';
import { wordForNewRows } from '../notices';
import type { Theme } from '../palette';
import { cautionsBlock, chartBlock, section, tableBlock, type Section } from '../section';
import { cohortSizesTable, pairedTable, refitTable } from '../tables/cohort-tables';
import { inTableOrder } from '../tables/table-one';
import { secondOutcomeSections } from './outcome-sections';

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

export function cohortSection(view: RunView, theme: Theme): Section[] {
  const { result } = view;
  const { cohort } = result;
  if (!cohort) return [];
  const { refit, sizes } = cohort;
  const pairs = inTableOrder(result.variables, view.columns).flatMap((first) => {
    const second = cohort.variables.find(({ name }) => name === first.name);
    return second ? [[first, second]] : [];
  });
  const words = present([
    `The rows of ${cohort.fileName}${overlapWords(cohort)} were assigned to the clusters, which did not change.`,
    refitSentence(cohort),
  ]);
  return [
    section({ title: 'A second cohort', tab: 'assignment', brief: true }, [
      { kind: 'text', text: words.join(' '), name: 'Second cohort' },
      cautionsBlock(cohort.notices.map(wordForNewRows)),
      { kind: 'control', name: 'cohort' },
      sizes.length > 0 && tableBlock(cohortSizesTable(result, cohort)),
      refit && refit.crossTable.length > 0 && tableBlock(refitTable(result, refit.crossTable)),
      chartBlock(cohortProfileChart(result, pairs, theme)),
      pairs.length > 0 && tableBlock(pairedTable('Features in both cohorts', result, pairs)),
    ]),
    ...secondOutcomeSections(view, theme),
  ];
}
