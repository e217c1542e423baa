import type { Result, VariableProfile } from '../../analysis/result';
import { wholeNumber } from '../../core/wording';
import { clusterLabel, pick } from '../format';
import { CLUSTER_COLOUR_COUNT, clusterColour } from '../palette';
import type { Footer, LegendItem } from './chart';
import type { Shape } from './primitives';

const MOST_DRAWN = 30;
export const SHAPES: Shape[] = ['circle', 'triangle', 'square', 'diamond'];

export interface DrawnCluster extends LegendItem {
  /** From 0. */
  index: number;
}

/** With its clusters, from 0, in the order in which to draw them, where that is not by size. */
export type OrderedResult = Result & { order?: number[] };

/** The clusters that a chart has room for, each with its colour and marker. */
export function drawnClusters(result: OrderedResult): DrawnCluster[] {
  const order = result.order ?? [...result.clusters.keys()];
  return order
    .filter((index) => index < MOST_DRAWN)
    .map((index) => ({
      index,
      label: clusterLabel(result, index + 1),
      colour: clusterColour(index + 1),
      // The shapes shift by one each time the colours come round again.
      shape: SHAPES[(index + Math.floor(index / CLUSTER_COLOUR_COUNT)) % SHAPES.length],
    }));
}

/** An ending for a caption. */
export const undrawnNote = ({ k }: Result): string =>
  k > MOST_DRAWN ? ` Only the ${MOST_DRAWN} largest clusters are drawn.` : '';

const MOST_LINES = 30;

/** As many of `ranked` as a chart has room for, and an ending for its caption if that is not all. */
export function leadingVariables(ranked: VariableProfile[], described: string) {
  const note = ` Shown are the ${MOST_LINES} ${described} of ${wholeNumber(ranked.length)}.`;
  return { variables: ranked.slice(0, MOST_LINES), note: ranked.length > MOST_LINES ? note : '' };
}

/** A count for each cluster under some values of x, unless small counts are hidden. */
export function clusterTally<Cluster extends DrawnCluster>(
  { hiddenBelow }: Result,
  title: string,
  at: number[],
  clusters: Cluster[],
  countsOf: (cluster: Cluster) => number[],
): Footer['tally'] {
  const key = (one: Cluster) => ({ ...pick(one, 'colour', 'shape'), label: `${one.index + 1}` });
  const lines = clusters.map((one) => ({ ...key(one), cells: countsOf(one).map(wholeNumber) }));
  return hiddenBelow ? undefined : { title, at, lines };
}
