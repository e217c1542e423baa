import type { RecordColumn, Result } from '../../analysis/result';
import { wholeNumber } from '../../core/wording';
import { Random } from '../../maths/random';
import { observedAscending } from '../../maths/sorted-values';
import { quantile } from '../../maths/summarise-numbers';
import { evenlySpaced } from '../../models/stratified-sample';
import { titleOf, withUnit } from '../../table/titles';
import { percent, quantity, shorten } from '../format';
import { CHART_COLOURS, INK, mix, type Colour } from '../palette';
import type { ScatterChoice } from '../report-options';
import { around, bareAxis, lineAxis, lineHeight, logAxis, numberAxis, type Axis } from './axes';
import type { Chart, LegendItem } from './chart';
import { drawnClusters, SHAPES, undrawnNote } from './drawn-clusters';
import type { Box } from './marks';
import { contrastLabel } from './profile-plots';
import { rankedFeatures } from '../../analysis/variables/effect-sizes';

const MAP_HEIGHT = 245;
/** The share of an axis's range that is left free at each end. */
const PADDING = 0.05;
/** Past this many points, they are drawn small and faint, so that they hide less of each other. */
const CROWD = 500;
const MARKER = { few: { radius: 3.6, opacity: 0.8 }, crowded: { radius: 2.3, opacity: 0.6 } };

function paddedAxis(title: string, points: Result['map']['points'], axis: 'x' | 'y'): Axis {
  const values = points.map((point) => point[axis]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const padding = (high - low) * PADDING || 1;
  return { ...bareAxis([low - padding, high + padding]), title };
}

const markerFor = (points: number) => (points > CROWD ? MARKER.crowded : MARKER.few);

const middle = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function mapChart(result: Result): Chart | null {
  const { points, sampled, landmarks } = result.map;
  if (points.length === 0) return null;
  const clusters = drawnClusters(result);
  const marker = markerFor(points.length);
  const series = clusters.map(({ index, colour, shape, label }) => ({
    colour,
    points: points
      .filter(({ cluster }) => cluster === index + 1)
      .map((point) => ({
        ...point,
        detail: `${point.row ? `Row ${wholeNumber(point.row)}, ` : ''}${label}`,
      })),
    marker: { ...marker, shape },
  }));
  const badges = series.flatMap(({ points: members }, at) => {
    if (members.length === 0) return [];
    const [x, y] = [middle(members.map(({ x }) => x)), middle(members.map(({ y }) => y))];
    return [{ x, y, text: `${clusters[at].index + 1}` }];
  });
  const sample = sampled ? ` A sample of ${wholeNumber(points.length)} rows is drawn.` : '';
  const basis = landmarks ? ` The layout rests on ${wholeNumber(landmarks)} landmark rows.` : '';
  return {
    title: 'Map of the rows',
    caption:
      'Similar rows lie close together (multidimensional scaling). A flat map loses detail, so ' +
      `clusters can overlap here and still differ.${sample}${basis}${undrawnNote(result)}`,
    height: MAP_HEIGHT,
    x: paddedAxis('Dimension 1', points, 'x'),
    y: paddedAxis('Dimension 2', points, 'y'),
    series,
    badges,
    legend: clusters,
  };
}

// `disclose` takes out the records, and there is then no scatter plot and no heat map.

const SCATTER_HEIGHT = 260;
/** A column with more values than this is spread along an axis as it is, and coloured by thirds. */
const FEW_VALUES = 6;
/** How far points that share a value are spread, as a share of the step to the next. */
const JITTER = 0.6;
/** A column whose highest value is this many times its median gets a logarithmic axis. */
const SKEWED = 8;
const HEAT_MAP = { rows: 200, features: 20, lineHeight: 13 };
const FIFTHS = ['Lowest fifth', 'Low', 'Middle', 'High', 'Highest fifth'];

/** With each score under the name of its axis. */
export const recordColumns = ({ records = [], continuum }: Result): RecordColumn[] =>
  records.map((one) => ({ ...one, title: continuum?.axes[one.axis ?? -1]?.name ?? one.title }));

const ascendingOf = ({ values }: RecordColumn) =>
  observedAscending(Float64Array.from(values, (value) => value ?? NaN));

const valueText = ({ levels }: RecordColumn, value: number | null) =>
  value === null ? 'missing' : (levels[value] ?? quantity(value, 4));

/** The keys of a legend, and each drawn row's among them. */
interface Colouring {
  keys: LegendItem[];
  keyOf(at: number): LegendItem | undefined;
}

function byCluster(result: Result): Colouring {
  const keys = drawnClusters(result);
  const keyOf = (at: number) =>
    keys.find(({ index }) => index + 1 === result.map.points[at].cluster);
  return { keys, keyOf };
}

/** By each of a few values or of a category's first levels, or else by thirds. */
function byColumn(column: RecordColumn): Colouring {
  const ascending = ascendingOf(column);
  const distinct = [...new Set(ascending)];
  const isListed = distinct.length <= FEW_VALUES || column.levels.length > 0;
  const starts = isListed
    ? distinct.slice(0, FEW_VALUES)
    : [...new Set([0, 1, 2].map((third) => quantile(ascending, third / 3)))];
  const { low, high, plain } = CHART_COLOURS;
  const keys = starts.map((start, at) => {
    const isLast = at === starts.length - 1;
    const rest = distinct.length > starts.length && isLast ? ' and others' : '';
    const end = isLast ? 'or more' : `to under ${quantity(starts[at + 1], 3)}`;
    return {
      label: `${titleOf(column)}: ${isListed ? valueText(column, start) + rest : `${quantity(start, 3)} ${end}`}`,
      colour: mix(mix(low, INK.paper, 0.45), high, at / Math.max(1, starts.length - 1)),
      shape: SHAPES[at % SHAPES.length],
    };
  });
  const missing = { label: `${titleOf(column)}: missing`, colour: plain, shape: 'tick' as const };
  return {
    keys: column.values.includes(null) ? [...keys, missing] : keys,
    keyOf(at) {
      const value = column.values[at];
      return value === null ? missing : keys[starts.findLastIndex((start) => start <= value)];
    },
  };
}

/** Points that would hide each other, as those of a category do, are spread a little. */
function scaleOf(column: RecordColumn, random: Random): { axis: Axis; place(at: number): number } {
  const { levels, values } = column;
  const ascending = ascendingOf(column);
  const distinct = [...new Set(ascending)];
  const title = withUnit(column);
  const isNumber = levels.length === 0 && distinct.length > FEW_VALUES;
  if (isNumber && distinct[0] > 0 && distinct.at(-1)! > SKEWED * quantile(ascending, 0.5))
    return {
      axis: logAxis(`${title}, log scale`, distinct),
      place: (at) => Math.log10(values[at]!),
    };
  if (isNumber) return { axis: numberAxis(title, distinct), place: (at) => values[at]! };
  const every = Math.ceil(distinct.length / (2 * FEW_VALUES));
  const room = Math.floor((10 * FEW_VALUES * every) / distinct.length);
  const ticks = distinct
    .map((value, at) => ({ value: at, label: shorten(valueText(column, value), room) }))
    .filter(({ value }) => value % every === 0);
  return {
    axis: { title, span: [-0.5, (distinct.length || 1) - 0.5], ticks, gridLines: false },
    place: (at) => distinct.indexOf(values[at]!) + JITTER * (random.next() - 0.5),
  };
}

/** What the user chose, or else the features that part the clusters most, numbers first. */
export function scatterColumns(result: Result, choice: ScatterChoice = []) {
  const columns = recordColumns(result);
  const named = (name?: string) => columns.find((column) => column.name === name);
  const isFine = (column: RecordColumn) => +(new Set(column.values).size > FEW_VALUES + 1);
  const [first, second] = rankedFeatures(result.variables)
    .slice(0, FEW_VALUES)
    .flatMap(({ name }) => named(name) ?? [])
    .sort((one, other) => isFine(other) - isFine(one));
  return { x: named(choice[0]) ?? first, y: named(choice[1]) ?? second, colour: named(choice[2]) };
}

export function scatterChart(result: Result, choice?: ScatterChoice): Chart | null {
  const { x, y, colour } = scatterColumns(result, choice);
  if (!x || !y) return null;
  const { points, sampled } = result.map;
  const complete = [...points.keys()].filter(
    (at) => x.values[at] !== null && y.values[at] !== null,
  );
  const random = new Random(1);
  const [across, up] = [x, y].map((column) => scaleOf(column, random));
  const { keys, keyOf } = colour ? byColumn(colour) : byCluster(result);
  const isSpread = !across.axis.gridLines || !up.axis.gridLines;
  return {
    title: `${titleOf(y)} against ${titleOf(x)}`,
    caption: `A point for each of the ${wholeNumber(complete.length)} rows that have both${sampled ? `, in a sample of ${wholeNumber(points.length)}` : ''}.${isSpread ? ' Points that share a value are spread a little.' : ''}`,
    height: SCATTER_HEIGHT,
    x: across.axis,
    y: up.axis,
    series: keys.map((key) => ({
      colour: key.colour,
      marker: { ...markerFor(complete.length), shape: key.shape },
      points: complete
        .filter((at) => keyOf(at) === key)
        .map((at) => ({
          x: across.place(at),
          y: up.place(at),
          row: points[at].row,
          detail: `Row ${points[at].row}, ${key.label}: ${valueText(x, x.values[at])} and ${valueText(y, y.values[at])}`,
        })),
    })),
    legend: keys,
  };
}

/** A line of the heat map: the colour of each drawn row, and its value in words. */
interface HeatLine {
  label: string;
  cell(at: number): [colour: Colour | undefined, value: string | undefined];
}

export function heatMapChart(result: Result): Chart | null {
  const columns = new Map(recordColumns(result).map((column) => [column.name, column]));
  const features = rankedFeatures(result.variables).filter(({ name }) => columns.has(name));
  if (features.length === 0) return null;
  const { points } = result.map;
  const { neutral, low, high, plain } = CHART_COLOURS;
  const shades = [low, mix(neutral, low, 0.4), neutral, mix(neutral, high, 0.4), high];

  const clusters = byCluster(result);
  const outcome = columns.get(result.outcomes[0]?.name);
  const bars = [
    { label: 'Cluster', ...clusters },
    ...(outcome ? [{ label: titleOf(outcome), ...byColumn(outcome) }] : []),
  ];
  const gaps: HeatLine = {
    label: 'Gaps',
    cell(at) {
      const lacking = features.filter(({ name }) => columns.get(name)!.values[at] === null);
      const share = lacking.length / features.length;
      return [mix(neutral, INK.text, Math.sqrt(share)), `${percent(share)} of the features`];
    },
  };
  const cells = features.slice(0, HEAT_MAP.features).map((feature): HeatLine => {
    const column = columns.get(feature.name)!;
    const ascending = ascendingOf(column);
    const { level } = feature.contrast;
    const isYesNo = feature.bins.length === 2;
    const shadeOf = (value: number) => {
      if (level !== null) return column.levels[value] === level ? high : neutral;
      if (isYesNo) return value > ascending[0] ? high : neutral;
      const rank =
        (ascending.indexOf(value) + ascending.lastIndexOf(value) + 1) / 2 / ascending.length;
      return shades[Math.floor(rank * shades.length)];
    };
    return {
      label: contrastLabel(feature),
      cell(at) {
        const value = column.values[at];
        return [value === null ? plain : shadeOf(value), valueText(column, value)];
      },
    };
  });
  const lines: HeatLine[] = [
    ...bars.map(({ label, keyOf }): HeatLine => ({
      label,
      cell: (at) => [keyOf(at)?.colour, keyOf(at)?.label],
    })),
    ...(result.missingShare > 0 ? [gaps] : []),
    { label: '', cell: () => [undefined, undefined] },
    ...cells,
  ];

  const score = result.records!.find(({ axis }) => axis === (result.continuum?.byAxis?.axis ?? 0));
  const band = (at: number) => clusters.keys.indexOf(clusters.keyOf(at)!);
  const along = (at: number) => score?.values[at] ?? 0;
  const ordered = Int32Array.from(points.keys())
    .filter((at) => band(at) >= 0)
    .sort((first, second) => band(first) - band(second) || along(first) - along(second));
  const drawn = [...evenlySpaced(ordered, HEAT_MAP.rows)];
  const labels = lines.map(({ label }) => label);
  const some = drawn.length < result.rows.used ? ' of a sample' : '';
  const most = cells.length < features.length ? ` Shown are the ${cells.length} strongest.` : '';
  return {
    title: 'Heat map of the rows',
    caption: `A stripe for each row${some}, by cluster${score ? ' and then by score' : ''}. Each feature is coloured by its rank, or red for the level named or the higher of two.${most}`,
    height: lines.length * lineHeight(labels, HEAT_MAP.lineHeight),
    x: bareAxis([0, drawn.length]),
    y: lineAxis(labels),
    boxes: lines.flatMap(({ label, cell }, line) =>
      drawn.flatMap((at, place): Box[] => {
        const [colour, value] = cell(at);
        const detail = `Row ${points[at].row}, ${line < bars.length ? '' : `${label}: `}${value}`;
        return colour ? [{ x: [place, place + 1], y: around(line, 0.94), colour, detail }] : [];
      }),
    ),
    legend: [
      ...bars.flatMap(({ keys }) => keys),
      ...FIFTHS.map((label, at) => ({ label, colour: shades[at] })),
      ...(result.missingShare > 0 ? [{ label: 'Missing', colour: plain }] : []),
    ].map((key) => ({ ...key, shape: 'square' })),
  };
}
