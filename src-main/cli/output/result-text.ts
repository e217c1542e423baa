import type { RunView } from '../../../shared/pipeline/run';
import type { Block, Section } from '../../../shared/report/section';
import { sectionsOf } from '../../../shared/report/sections/all-sections';
import { linesOfTable } from '../../../shared/report/tables/text-table';
import { alignColumns } from './align-columns';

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

/** The brief sections. Cautions and notes go to stderr instead. */
export const resultText = (view: RunView): string[] => [
  ...sectionsText(sectionsOf(view)),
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
