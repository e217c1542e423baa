import { lineLayout } from '../../shared/models/profiles/fit/classes';

/** The log-likelihood of fitted classes and each row's likeliest, in double precision and plain loops. */
export function plainLikelihood({ rows, features, cells }, { k, factors, table, logShares }) {
  const { lanes, precision, width } = lineLayout(k, factors);
  const each = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  let logLikelihood = 0;
  const labels = each(rows, (row) => {
    const bins = cells.subarray(row * features.length, (row + 1) * features.length);
    const lineOf = (feature, at) => (at < precision ? bins[feature] : features[feature].firstBin);
    const total = (at) =>
      bins.reduce((sum, bin, own) => sum + (bin && table[lineOf(own, at) * width + at]), 0);
    // Gaussian elimination of the factors, one at a time, from each class's quadratic form.
    const matrix = each(factors, (i) =>
      each(
        factors,
        (j) =>
          +(i === j) +
          total(precision + (Math.max(i, j) * (Math.max(i, j) + 1)) / 2 + Math.min(i, j)),
      ),
    );
    const pulls = each(factors, (i) => each(k, (group) => total(lanes * (1 + i) + group)));
    const scores = each(k, (group) => logShares[group] + total(group));
    matrix.forEach((line, i) => {
      pulls[i].forEach(
        (pull, group) => (scores[group] += (pull ** 2 / line[i] - Math.log(line[i])) / 2),
      );
      for (let j = i + 1; j < factors; j++) {
        const ratio = matrix[j][i] / line[i];
        matrix[j] = matrix[j].map((entry, at) => entry - ratio * line[at]);
        pulls[j] = pulls[j].map((pull, group) => pull - ratio * pulls[i][group]);
      }
    });
    logLikelihood += Math.log(scores.reduce((sum, score) => sum + Math.exp(score), 0));
    return scores.indexOf(Math.max(...scores));
  });
  return { logLikelihood, labels };
}
