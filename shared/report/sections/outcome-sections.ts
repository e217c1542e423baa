import { outcomeKey, type ClusterOutcome } from '../../analysis/outcomes/schema';
import { wordNotice } from '../../notices/word-notice';
import type { RunView } from '../../pipeline/run';
import { boxPlot } from '../charts/box-plot';
import { forestChart } from '../outcomes/forest-chart';
import { outcomeTitle, pairingDoubts } from '../outcomes/outcome-format';
import type { Shown } from '../outcomes/outcome-part';
import { OUTCOME_PARTS } from '../outcomes/outcome-parts';
import { outcomeSheets } from '../outcomes/outcome-sheets';
import { eventTables } from '../outcomes/outcome-tables';
import { exploratoryNote, outcomeFindings } from '../outcomes/outcome-words';
import { absentCurves, survivalChart } from '../outcomes/survival-chart';
import type { Theme } from '../palette';
import {
  cautionsBlock,
  chartBlock,
  section,
  tableBlock,
  textBlock,
  type Section,
  type Tab,
} from '../section';
import { pairedTable } from '../tables/cohort-tables';
import { CELLS_NOTE, variablesTable } from '../tables/table-one';

const under = (tab: Tab) => ({ tab, brief: true, isSubsection: true });

const partSections = (shown: Shown, tab: Tab): Section[] =>
  OUTCOME_PARTS.flatMap((part) => part.section(shown) ?? []).map((own) => ({
    ...under(tab),
    ...own,
  }));

/** With no curve at all, there is no caption to say why. */
function curvesBlock(outcome: ClusterOutcome, { result }: RunView, theme: Theme, suffix = '') {
  const chart = survivalChart(outcome, result, theme, suffix);
  return chart ? chartBlock(chart) : outcome.followUp && textBlock(absentCurves(outcome, result));
}

function ownSections(outcome: ClusterOutcome, view: RunView, theme: Theme): Section[] {
  const { result } = view;
  const title = outcomeTitle(outcome);
  const tables = outcome.event
    ? eventTables(outcome, view)
    : [
        variablesTable(result, [outcome.variable], {
          title: `${title} by cluster`,
          note: CELLS_NOTE,
        }),
      ];
  return [
    section({ title, ...under('outcomes') }, [
      cautionsBlock(pairingDoubts(outcome, result.notices).map(wordNotice)),
      ...outcomeFindings(outcome, result).map(textBlock),
      curvesBlock(outcome, view, theme),
      chartBlock(forestChart(outcome, result, theme)),
      chartBlock(boxPlot(result, outcome.variable, theme)),
      ...tables.map((table) => table.columns.length > 0 && tableBlock(table)),
    ]),
    ...partSections({ outcome, view, theme, suffix: '' }, 'outcomes'),
  ];
}

export function outcomeSections(view: RunView, theme: Theme): Section[] {
  const { outcomes } = view.result;
  if (outcomes.length === 0) return [];
  return [
    section({ title: 'Outcomes', tab: 'outcomes', brief: true }, [
      textBlock(exploratoryNote(view.result)),
      { kind: 'control', name: 'outcomes' },
      ...outcomeSheets(view.result),
    ]),
    ...outcomes.flatMap((outcome) => ownSections(outcome, view, theme)),
  ];
}

/** Each outcome of the second cohort, beside the first's and under the same titles. */
export function secondOutcomeSections(view: RunView, theme: Theme): Section[] {
  const { result } = view;
  const suffix = ', second cohort';
  return (result.cohort?.outcomes ?? []).flatMap((second) => {
    const first = result.outcomes.find((outcome) => outcomeKey(outcome) === outcomeKey(second));
    if (!first) return [];
    const title = outcomeTitle(first);
    const outcome = { ...second, variable: { ...second.variable, title: first.variable.title } };
    const tables = first.event
      ? eventTables(first, view, second)
      : [pairedTable(`${title} in both cohorts`, result, [[first.variable, second.variable]])];
    return [
      section({ title: title + suffix, ...under('assignment') }, [
        ...outcomeFindings(outcome, result).map(textBlock),
        curvesBlock(outcome, view, theme, suffix),
        ...tables.map(tableBlock),
      ]),
      ...partSections({ outcome, view, theme, suffix }, 'assignment'),
    ];
  });
}
