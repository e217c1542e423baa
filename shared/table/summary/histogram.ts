import { formatDate } from '../cells/parse-date';
import type { Column } from '../table';
import { countedValues, forEachValue } from '../value-counts';
import type { ColumnSummary } from './table-summary';

type Bars = ColumnSummary['histogram'];

const MOST_BARS = 12;

/** A bar for each value when there are few; else equal ranges, or the commonest categories. */
export function histogram(column: Column, low: number, high: number): Bars {
  const { type, levels, distinctCount } = column;
  if (distinctCount === 0) return [];
  if (type === 'categorical' || (type === 'ordinal' && levels.length <= MOST_BARS)) {
    return levelBars(column);
  }
  const label = (value: number) => {
    if (type === 'ordinal') return levels[Math.round(value)];
    if (column.notes?.isDate) return formatDate(Math.floor(value)) ?? '';
    return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
  };
  if (distinctCount <= MOST_BARS)
    return countedValues(column.values).map(([value, count]) => ({ label: label(value), count }));

  const width = high / MOST_BARS - low / MOST_BARS;
  const counts = new Uint32Array(MOST_BARS);
  forEachValue(column.values, (value, rows) => {
    counts[Math.min(MOST_BARS - 1, Math.floor((value - low) / width))] += rows;
  });
  return Array.from(counts, (count, bar) => ({
    label: `${label(low + bar * width)} to ${label(low + (bar + 1) * width)}`,
    count,
  }));
}

function levelBars(column: Column): Bars {
  const { levels } = column;
  const counts = new Uint32Array(levels.length);
  forEachValue(column.values, (level, rows) => (counts[level] += rows));
  if (levels.length <= MOST_BARS)
    return levels.map((label, level) => ({ label, count: counts[level] }));

  const least = counts.toSorted()[levels.length - MOST_BARS + 1];
  const bars: Bars = [];
  counts.forEach((count, level) => {
    if (count > least || (count === least && bars.length < 2 * MOST_BARS)) {
      bars.push({ label: levels[level], count });
    }
  });
  const commonest = bars.sort((one, other) => other.count - one.count).slice(0, MOST_BARS - 1);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const others = commonest.reduce((rest, { count }) => rest - count, total);
  return [...commonest, { label: `${levels.length - commonest.length} others`, count: others }];
}
