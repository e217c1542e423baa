export const inFours = (count: number) => 4 * Math.ceil(count / 4);

/**
 * A fitted model is a table with a line of `width` floats for each bin: `lanes` for the classes'
 * scores, as many again for each factor, and from `precision` on, for a feature's first bin, a
 * triangle of the factors.
 */
export function lineLayout(k: number, factors: number) {
  const lanes = inFours(k);
  const precision = lanes * (1 + factors);
  return {
    k,
    factors,
    lanes,
    precision,
    width: precision + inFours((factors * (factors + 1)) / 2),
  };
}

export type LineLayout = ReturnType<typeof lineLayout>;
