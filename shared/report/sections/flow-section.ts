import { counted, wholeNumber } from '../../core/wording';
import type { RunView } from '../../pipeline/run';
import { ruleWords, type FlowStep } from '../../table/prepare/row-steps';
import type { VisitCounts } from '../../table/reshape/visits';
import { bareAxis, middleOf, type Span } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { segment, type Box, type Series } from '../charts/marks';
import { TEXT_LINE } from '../charts/primitives';
import { capitalise, wrap } from '../format';
import { inNoun } from '../noun';
import { CHART_COLOURS, mix, type Colour } from '../palette';
import { section, type Fact, type Section } from '../section';
import { combinedWords } from './visit-sections';

const [MAIN, SIDE]: Span[] = [
  [0, 0.36],
  [0.44, 1],
];
/** In characters, from a wide page to a narrow one. Boxes are as tall as the second needs. */
const LINE_LENGTHS = [50, 42, 30];
const [PADDING, GAP] = [14, 8];

/** The counts of a table, or of a result. A withheld one is NaN. */
interface Flow {
  /** The rows of the table, which are patients if there are `visits`. */
  rows: number;
  flow: FlowStep[];
  visits?: VisitCounts;
  /** Of a result: the rows that got a cluster, and those in words. */
  used?: number;
  clustered?: string;
}

/** What is there after a step, and what left or joined on the way to it. */
interface Stage {
  text: string;
  aside?: string;
}

const some = (count: number, noun: string) =>
  Number.isNaN(count) ? `${capitalise(noun)}s` : counted(count, noun);

/** The rows of the first file, before any were added or left out. */
function startingRows({ rows, flow, visits }: Flow): number {
  const [first] = visits?.flow ?? flow;
  return first ? first.kept + first.removed - (first.added ?? 0) : (visits?.rows ?? rows);
}

function stageOf(step: FlowStep, noun: string): Stage {
  const { kept, removed, missing, added } = step;
  const text = `${some(kept, noun)}${Number.isNaN(kept) ? ' that remain' : ''}`;
  if (added !== undefined) return { text, aside: capitalise(ruleWords(step)) };
  const gaps = missing > 0 ? ` (${wholeNumber(missing)} for a missing value)` : '';
  const count = Number.isNaN(removed) ? '' : `${wholeNumber(removed)} left out${gaps}\n`;
  return { text, aside: `${count}Kept if ${ruleWords(step)}` };
}

function stagesOf(counts: Flow): Stage[] {
  const { rows, flow, visits, used } = counts;
  const noun = visits ? 'patient' : 'row';
  const empty = (flow.at(-1)?.kept ?? rows) - (used ?? NaN);
  const stages = [
    { text: `${some(startingRows(counts), 'row')} in the file` },
    ...(visits?.flow.map((step) => stageOf(step, 'row')) ?? []),
    ...(visits
      ? [{ text: some(visits.patients, noun), aside: `Combined by “${visits.name}”` }]
      : []),
    // Patients with no visit that is used are not among those that were combined.
    ...flow.filter((step) => !visits || !('says' in step)).map((step) => stageOf(step, noun)),
  ];
  if (used === undefined) return stages;
  const text = `${counts.clustered ?? counted(used, noun)} clustered`;
  return empty > 0
    ? [...stages, { text, aside: `${wholeNumber(empty)} left out\nNo value in any feature` }]
    : stages.with(-1, { ...stages.at(-1), text });
}

/** The flow diagram of a paper: who was there, and who left at each step. */
export function flowChart(counts: Flow): Chart {
  const { neutral, accent, plain } = CHART_COLOURS;
  const middle = middleOf(MAIN);
  const boxes: Box[] = [];
  const series: Series[] = [];
  let height = 0;
  const add = (text: string, x: Span, colour: Colour) => {
    const wordings = LINE_LENGTHS.map((length) =>
      text.split('\n').flatMap((line) => wrap(line, length)),
    );
    const y: Span = [height, height + wordings[1].length * TEXT_LINE + PADDING];
    boxes.push({ x, y, colour, labels: wordings.map((lines) => lines.join('\n')), detail: text });
    height = y[1] + GAP;
    return y;
  };

  for (const { text, aside } of stagesOf(counts)) {
    if (aside) {
      const [top, bottom] = add(aside, SIDE, neutral);
      const level = (top + bottom) / 2;
      series.push(segment(plain, [middle, top - GAP], [middle, bottom + GAP]));
      series.push(segment(plain, [middle, level], [SIDE[0], level]));
    }
    add(text, MAIN, mix(neutral, accent, 0.18));
  }
  const hidden = Number.isNaN(startingRows(counts))
    ? ' The counts are withheld, since small ones could be worked out from them.'
    : '';
  return {
    title: 'Flow diagram',
    caption: `How the cohort was made from the rows of the file.${hidden}`,
    height: height - GAP,
    x: bareAxis([0, 1]),
    y: bareAxis([height - GAP, 0]),
    boxes,
    series,
  };
}

/** The counts at each step, and their flow diagram. */
export function flowSection(view: RunView): Section {
  const { rows, flow, visits, hiddenBelow } = view.result;
  const clustered = inNoun(view)(counted(rows.used, 'row'));
  const counts = { rows: rows.read, flow, visits, used: rows.used, clustered };
  const factOf =
    (noun?: string) =>
    ({ removed, missing, kept, added, ...rule }: FlowStep): Fact => {
      const name = capitalise(ruleWords(rule));
      if (added !== undefined)
        return [name, `${wholeNumber(added)} more, ${wholeNumber(kept)} in all`];
      const gaps = missing > 0 ? `, ${wholeNumber(missing)} of them for a missing value` : '';
      const rest = noun ? counted(kept, noun) : wholeNumber(kept);
      return [name, `${rest} kept; ${wholeNumber(removed)} left out${gaps}`];
    };
  const steps: Fact[] = visits
    ? [
        ...visits.flow.map(factOf('row')),
        [`Combined by “${visits.name}”`, combinedWords(visits)],
        ...flow.filter((step) => !('says' in step)).map(factOf('patient')),
      ]
    : flow.map(factOf());
  const facts: Fact[] = [
    ['Rows in the file', wholeNumber(startingRows(counts))],
    ...steps,
    ['Clustered', clustered],
  ];
  const title = visits ? 'From rows to patients' : 'How the cohort was chosen';
  return section({ title, tab: 'methods', brief: true }, [
    steps.length > 0 && flowChart(counts),
    steps.length > 0 && !hiddenBelow && { kind: 'facts', facts },
  ]);
}
