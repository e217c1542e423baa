/** A column is passed over once the chosen ones leave it less variance than this. */
const LEAST_ROOM = 0.1;

/**
 * Standardised columns in turn, each the one that explains most of what is left of a target, with
 * the share of its variance that is then left. `withTarget` has their correlations with it.
 */
export function* forwardSelection(
  correlations: Float64Array[],
  withTarget: Float64Array,
  isAllowed: (at: number) => boolean,
): Generator<{ at: number; gain: number; unexplained: number }> {
  const [rest, room] = [withTarget.slice(), withTarget.map((_, at) => +isAllowed(at))];
  const axes: Float64Array[] = [];
  for (let unexplained = 1; ;) {
    let [best, gain] = [-1, 0];
    for (let at = 0; at < rest.length; at++)
      if (room[at] > LEAST_ROOM && rest[at] ** 2 / room[at] > gain)
        [best, gain] = [at, rest[at] ** 2 / room[at]];
    if (best < 0) return;
    yield { at: best, gain, unexplained: (unexplained -= gain) };
    const length = Math.sqrt(room[best]);
    const axis = correlations[best].map(
      (entry, at) => axes.reduce((left, old) => left - old[best] * old[at], entry) / length,
    );
    const along = rest[best] / length;
    axis.forEach((entry, at) => {
      rest[at] -= along * entry;
      room[at] -= entry * entry;
    });
    axes.push(axis);
  }
}
