import { doubtOf } from '../notices/gravest-doubt';
import type { GroupingOutline, RunView } from '../pipeline/run';
import { titleAmong } from '../table/titles';
import { counted, listed } from '../core/wording';

const FEATURES_NAMED = 3;

/** What a grouping is, what it rests on and what speaks against it, in one line. */
function groupingLine(outline: GroupingOutline, { columns }: RunView): string {
  const { k, kind, features } = outline;
  const titles = features.map((name) => titleAmong(columns, name));
  const by = titles.length > 0 ? `, by ${listed(titles, titles.length, FEATURES_NAMED)}` : '';
  const doubt = doubtOf(outline);
  if (doubt) return `${counted(k, 'cluster')}${by}. Caution: they ${doubt}.`;
  return kind === 'groups' && k > 1
    ? `${k} groups${by}.`
    : `${counted(k, 'cluster')}${by}. They are not distinct groups.`;
}

/** The groupings that are not on show, best first. */
export const otherGroupings = (view: RunView) =>
  view.groupings
    .map((outline, index) => ({
      rank: index + 1,
      name: `Grouping ${index + 1}`,
      line: groupingLine(outline, view),
    }))
    .filter(({ rank }) => rank !== view.rank);
