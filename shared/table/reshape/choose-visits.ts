import { quantile } from '../../maths/summarise-numbers';
import { notice, type Notice } from '../../notices/notice';
import { quoted, durationWords } from '../../core/wording';
import type { Column, Selection } from '../table';
import { rememberLast } from '../remember';
import { refuseLayout, type Layout } from './layout';
import { hasWindow } from './series';
import { timelineOf, type Timeline } from './timeline';
import { orderVisits, type Patients } from './visit-order';
import type { Visits } from './visits';

/** Retagging a column must not sort the rows again. */
const orderedOnce = rememberLast<Patients>();

function windowWords(name: string, { from, to, unit, since }: Timeline): string {
  const [start, end] = [from, to].map((time) => durationWords(time, unit));
  const bounded = to === Infinity ? `at least ${start}` : `${start} to ${end}`;
  const span = from === -Infinity ? `at most ${end}` : bounded;
  return `“${name}” is ${span}${since ? ` after ${since}` : ''}`;
}

/** For each patient, how many different times the used rows have. */
export function countVisits({ span, isUsed }: Pick<Visits, 'span' | 'isUsed'>): Float64Array {
  const { order, patientOf, count } = span.patients;
  const visits = new Float64Array(count);
  let before = -1;
  for (let at = 0; at < order.length; at++) {
    const row = order[at];
    if (!isUsed[row]) continue;
    const isNew =
      before < 0 ||
      patientOf[before] !== patientOf[row] ||
      !Object.is(span.elapsed[before], span.elapsed[row]);
    if (isNew) visits[patientOf[row]]++;
    before = row;
  }
  return visits;
}

/** Which rows of the file are whose, when they were, and which of them features are taken from. */
export function chooseVisits(
  layout: Layout,
  chosen: Selection,
  columnOf: (name: string) => Column,
  notices: Notice[],
): Pick<Visits, 'span' | 'timeline' | 'isUsed' | 'counts'> & { visitsOf: Float64Array } {
  const [id, site, time, origin] = [layout.patient, layout.site, layout.time, layout.origin].map(
    (name) => (name === undefined ? name : columnOf(name)),
  );
  const { name, values: ids } = id!;
  if (time && time.distinctCount === 0)
    refuseLayout(
      `${quoted(time.name)} holds no numbers or dates, so it cannot put the visits in order.`,
    );
  const by = [site?.values, time?.values];
  const patients = orderedOnce(ids, null, () => orderVisits(ids, by[0], by[1]), by);
  const { patientOf } = patients;

  const isKept = new Uint8Array(ids.length);
  for (const row of chosen.rows) isKept[row] = 1;
  const flow = [...chosen.flow];
  const keep = (rows: Uint8Array, says: string, passes: (row: number) => boolean) => {
    let [kept, removed] = [0, 0];
    for (let row = 0; row < rows.length; row++) {
      if (!rows[row]) continue;
      if (passes(row)) kept++;
      else [rows[row], removed] = [0, removed + 1];
    }
    return { says, removed, missing: 0, kept };
  };
  const key = site ? `“${site.name}” and “${name}” are` : `“${name}” is`;
  const named = keep(isKept, `${key} not missing`, (row) => patientOf[row] >= 0);
  if (named.removed > 0) {
    flow.push(named);
    notices.push(notice('rows-without-id', { column: name, rows: named.removed }));
  }

  const timeline = timelineOf(patients, isKept, layout, time, origin);
  const { elapsed, from, to, origins } = timeline;
  if (origin?.missingCount) {
    const hasOrigin = (row: number) => !Number.isNaN(origins[patientOf[row]]);
    flow.push(keep(isKept, `the patient has a “${origin.name}”`, hasOrigin));
  }
  const isUsed = isKept.slice();
  if (time && hasWindow(timeline)) {
    const isInside = (row: number) => elapsed[row] >= from && elapsed[row] <= to;
    flow.push(keep(isUsed, windowWords(time.name, timeline), isInside));
  }
  if (time?.missingCount)
    notices.push(notice('rows-without-time', { column: time.name, rows: time.missingCount }));

  const span = { patients, elapsed, from, to, isKept };
  const visitsOf = countVisits({ span, isUsed });
  const seen = visitsOf.filter((visits) => visits > 0).sort();
  const counts = {
    name,
    rows: ids.length,
    flow,
    keptRows: flow.at(-1)?.kept ?? ids.length,
    hasTime: time !== undefined,
    patients: seen.length,
    medianVisits: seen.length > 0 ? quantile(seen, 0.5) : 0,
  };
  return { span, timeline, isUsed, counts, visitsOf };
}
