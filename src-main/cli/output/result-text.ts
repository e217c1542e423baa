import { columnOf } from '../../../shared/notices/notice';
import type { RunView } from '../../../shared/pipeline/run';
import { eventTitle } from '../../../shared/report/outcomes/outcome-format';
import type { Block, Section } from '../../../shared/report/section';
import { sectionsOf } from '../../../shared/report/sections/all-sections';
import { linesOfTable } from '../../../shared/report/tables/text-table';
import { listed } from '../../../shared/core/wording';
import { alignColumns } from './streams';

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case 'verdict':
      return [block.headline, ...block.lines.map((line) => line.join(': '))];
    case 'text':
      return [block.text];
    case 'figures':
      return [block.figures.map(({ name, value }) => `${name}: ${value}`).join(' · ')];
    case 'facts':
      return block.facts.map(([name, value]) => `${name}: ${value}`);
    case 'clusters':
      return block.clusters.flatMap(({ label, facts, description }) => [
        `${label}: ${facts}`,
        `  ${description}`,
      ]);
    case 'table': {
      const [header, ...rows] = linesOfTable(block.table).map(
        ({ kind, cells: [first, ...rest] }) => [
          kind === 'indented' ? `  ${first}` : first,
          ...rest,
        ],
      );
      return alignColumns(header, rows, block.table.isWords ? [] : [...header.keys()].slice(1));
    }
    default:
      return [];
  }
}

const MOST_NAMED = 60;

/** The answers to the three questions that the window asks before a run. */
export function studyText({ columns, settings, result }: RunView, patient?: string): string[] {
  const list = (names: string[]) => listed([...new Set(names)], undefined, MOST_NAMED) || 'none';
  const areCombined = settings.steps?.some(({ kind }) => kind === 'visits');
  const outcomes = result.outcomes.map((one) =>
    one.followUp ? `${one.followUp.name} until ${eventTitle(one)}` : eventTitle(one),
  );
  const arms = settings.columns.flatMap(({ name, control }) => (control === undefined ? [] : name));
  const { beyond = [] } = settings.method;
  const features = columns.flatMap(({ name, role, weight }) =>
    role === 'feature' && weight > 0 && !beyond.includes(name) ? name : [],
  );
  const doubted = result.notices
    .flatMap((one) => (one.code.startsWith('possible-') && columnOf(one)) || [])
    .filter((name) => features.includes(name));
  return [
    `One patient: ${areCombined ? 'all rows with the same' : patient ? 'one row, named by' : 'one row'} ${patient ?? ''}`.trim(),
    `What happened later: ${list(outcomes)}. Treatment: ${list(arms)}`,
    `Clustered on, as known at the start: ${list(features)}`,
    ...(beyond.length > 0 ? [`Background: ${list(beyond)}`] : []),
    ...(doubted.length > 0
      ? [`Of these, probably an outcome, an arm or a sign of one: ${list(doubted)}`]
      : []),
    '',
  ];
}

/** The brief sections. Cautions and notes go to stderr instead. */
export const resultText = (view: RunView): string[] => [
  ...sectionsText(sectionsOf(view, true)),
  ...(view.groupings.length > 1 ? ['', 'Add --view N to report grouping N.'] : []),
];

export function sectionsText(sections: Section[]): string[] {
  return sections
    .filter(({ brief }) => brief)
    .flatMap(({ title, isSubsection, blocks }) => [
      isSubsection ? [title] : [],
      ...blocks.map(linesOf),
    ])
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index ? ['', ...lines] : lines));
}
