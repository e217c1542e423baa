import type { Course, CoursePoint, VisitFindings } from '../../analysis/courses';
import type { NamedValue } from '../../analysis/result';
import { allowFields, plain } from '../disclose/allow-fields';
import { discloseFlow } from '../disclose/disclose-settings';
import { anyCount, FEWEST_ROWS, WITHHELD, type Policy } from '../disclose/policy';

const NO_FIGURES = { median: WITHHELD, lowerQuartile: WITHHELD, upperQuartile: WITHHELD };

/**
 * Under a limit, a point that is shown claims just that many patients: the true numbers would give
 * away, by subtraction, the few who left between two times.
 */
function disclosePoint(point: CoursePoint, { hideBelow }: Policy): CoursePoint {
  const { patients, median, lowerQuartile, upperQuartile } = point;
  const least = Math.max(hideBelow ?? 0, FEWEST_ROWS);
  if (patients < least) return { ...NO_FIGURES, patients: hideBelow ? WITHHELD : patients };
  return { patients: hideBelow ? least : patients, median, lowerQuartile, upperQuartile };
}

/** A time at which nothing is shown may be one patient's, so it goes too. */
function discloseCourse(course: Course, policy: Policy): Course {
  const clusters = course.clusters.map((own) => own.map((point) => disclosePoint(point, policy)));
  const isShown = (_: unknown, at: number) => clusters.some((own) => !Number.isNaN(own[at].median));
  return allowFields(course, {
    ...plain('name', 'title', 'unit', 'timeUnit', 'isPooled', 'windowEnd'),
    times: (times) => times.filter(isShown),
    clusters: () => clusters.map((own) => own.filter(isShown)),
  });
}

export function discloseVisits(visits: VisitFindings, named: NamedValue[], policy: Policy) {
  const count = anyCount(policy);
  return allowFields<VisitFindings>(visits, {
    ...plain('name', 'time', 'test', 'since', 'landmark', 'hasTime', 'medianVisits'),
    ...{ rows: count, keptRows: count, patients: count },
    flow: (steps) => steps.map((step) => discloseFlow(step, named, policy)),
    summaries: plain('name', 'how'),
    typicalRows: () => [],
    courses: (courses) => courses.map((course) => discloseCourse(course, policy)),
  });
}
