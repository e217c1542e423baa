/** Sentences may be reworded, and the version moves on; they must only stay of the same kind. */
const FREE = /\.(message|reason|description|verdict|version|commit)$/;
/** Lists of sentences, which may also grow. */
const REMARKS = /\.(notes|diagnostics)$/;
/** Sums of logarithms may differ in their last digits between versions of Node. */
const TOLERANCE = 1e-9;

/** What a release printed wrongly. To correct that breaks nothing. */
const CORRECTED = [
  // Of 121 rows, one has none of the 11 features and is not clustered: 146/1331, and now 135/1320.
  /\.missingShare: was 0\.109691960\d*, is 0\.102272727\d*$/,
  // Patients whose follow-up had ended by the landmark were said to have no time.
  /^cluster-visits(\.printed)?\.(warnings: no longer has missing-time|outcomes\.0\.notes:)/,
  // An interval went past the horizon, which is 1095.75 days.
  /(restrictedMean\.high|restricted_mean_high\.\d): was [\d.]+, is 1095\.75$/,
  // A shrunk slope was titled as if it were a plain one.
  /: was "alpha, slope(.*)", is "alpha, shrunk slope\1"$/,
  // Table 1 had a line for missing values, and quartiles that hid a scale's answers. Its columns stay.
  /\.xlsx\.Table 1\.[^:]*: was \[.*\], is \[/,
  // The study example's three true groups were said to follow age.
  /^discover-(outcomes|beyond|rule)\.printed\.(evidence|views\[\])\.caution/,
  // The advice set `status` aside, but left its follow-up time, `months`, among the features.
  /^cluster-advice\.printed\.settings\.columns: was (.*?)(\{"name":"bmi".*), is \1\{"name":"months","dismissed":\["possible-outcome"\]\},\2$/,
  /^inspect-advice\.printed\.(columns\.11\.role|advice\.1\.(columns|flags)):/,
  // No correction: the same single-precision terms are summed in another order.
  /^assign-discover-prepared.*\.rowProbabilities\.12: was 0\.669548, is 0\.669547$/,
];

/** Advice that corrects a release's reading. Once it is declined, that release's clusters stay. */
export const DECLINED = { 'cluster-advice': ' --dismiss months=possible-outcome' };

/** Whether a difference in the case of this name is other than a correction. */
export const isBreak = (name) => (fault) => !CORRECTED.some((known) => known.test(name + fault));

const kindOf = (value) => (Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value);

/** The kinds of value under each path. Entries of a list share a path, as do numbered columns. */
function kindsByPath(value, path, found = new Map()) {
  const kind = kindOf(value);
  found.set(path, (found.get(path) ?? new Set()).add(kind));
  if (REMARKS.test(path) || path.endsWith('.warnings')) return found;
  if (kind === 'list') for (const entry of value) kindsByPath(entry, `${path}[]`, found);
  if (kind === 'object') {
    for (const [key, entry] of Object.entries(value))
      kindsByPath(entry, `${path}.${key.replace(/\d+/g, 'N')}`, found);
  }
  return found;
}

/** Fields that are gone, or that no longer hold any kind of value that they did. */
function lostFields(released, today, path) {
  const kindsToday = kindsByPath(today, path);
  return [...kindsByPath(released, path)].flatMap(([field, kinds]) => {
    const now = [...(kindsToday.get(field) ?? ['absent'])];
    const wasOnlyNull = kinds.size === 1 && kinds.has('null');
    const isKept = wasOnlyNull ? now[0] !== 'absent' : now.some((kind) => kinds.has(kind));
    return isKept ? [] : [`${field}: was ${[...kinds].join(' or ')}, is ${now.join(' or ')}`];
  });
}

/**
 * Where `today` breaks what was `released`. Added fields and added warnings break nothing. Under the
 * path `fresh`, values and lengths may change too.
 */
export function differences(released, today, fresh = undefined, path = '') {
  if (path === fresh) return lostFields(released, today, path);
  const kind = kindOf(released);
  const differs = [`${path}: was ${JSON.stringify(released)}, is ${JSON.stringify(today)}`];
  if (kind !== kindOf(today)) return differs;
  if (FREE.test(path)) return [];
  if (REMARKS.test(path) && kind === 'list') {
    const isSameKind = released.length === 0 || kindOf(released[0]) === kindOf(today[0]);
    return today.length >= released.length && isSameKind ? [] : differs;
  }
  if (path.endsWith('.warnings')) {
    const lost = released.filter(({ code }) => !today.some((warning) => warning.code === code));
    return lost.map(({ code }) => `${path}: no longer has ${code}`);
  }
  if (kind === 'list' && released.length !== today.length) return differs;
  if (kind === 'list' || kind === 'object') {
    return Object.keys(released).flatMap((key) =>
      differences(released[key], today[key], fresh, `${path}.${key}`),
    );
  }
  const isClose = kind === 'number' && Math.abs(released - today) <= TOLERANCE * Math.abs(released);
  return released === today || isClose ? [] : differs;
}
