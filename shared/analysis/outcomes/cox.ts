import { dot } from '../../maths/leading-axes';
import { chiSquareResult, scoreStatistic } from './inference';
import { addSquare, zeros, predictor, type Likelihood, type Derivatives } from './maximise';
import type { TestResult } from './schema';
import { kaplanMeier } from './survival-curves';

/** Rows in ascending order of time. */
interface CoxData {
  terms: Float64Array[];
  times: Float64Array;
  events: Float64Array;
}

/**
 * Cox's partial likelihood with Efron's ties. `weights` scale what each row's time adds to the
 * derivatives.
 */
export function coxLikelihood(
  { terms, times, events }: CoxData,
  weights?: Float64Array,
): Likelihood {
  const size = terms.length;
  const [row, mean] = [new Float64Array(size), new Float64Array(size)];
  return (coefficients) => {
    const fit = zeros(size);
    // Sums of the hazard, and of it times the terms and their products.
    const [atRisk, tied] = [zeros(size), zeros(size)];
    const include = (sums: Derivatives, hazard: number) => {
      sums.value += hazard;
      for (let i = 0; i < size; i++) sums.gradient[i] += hazard * row[i];
      addSquare(sums.information, row, hazard);
    };

    for (let end = times.length, start = end; end > 0; end = start) {
      const weight = weights?.[end - 1] ?? 1;
      let now = 0;
      while (start > 0 && times[start - 1] === times[end - 1]) {
        const logHazard = predictor(terms, --start, coefficients, row);
        include(atRisk, Math.exp(logHazard));
        if (!events[start]) continue;
        now++;
        include(tied, Math.exp(logHazard));
        fit.value += logHazard;
        for (let i = 0; i < size; i++) fit.gradient[i] += weight * row[i];
      }
      if (now === 0) continue;

      for (let gone = 0; gone < now; gone++) {
        const share = gone / now;
        const total = atRisk.value - share * tied.value;
        fit.value -= Math.log(total);
        for (let i = 0; i < size; i++) {
          mean[i] = (atRisk.gradient[i] - share * tied.gradient[i]) / total;
          fit.gradient[i] -= weight * mean[i];
          for (let j = 0, cell = i * size; j <= i; j++, cell++) {
            const square = (atRisk.information[cell] - share * tied.information[cell]) / total;
            fit.information[cell] += weight * (square - mean[i] * mean[j]);
          }
        }
      }
      tied.value = 0;
      tied.gradient.fill(0);
      tied.information.fill(0);
    }
    return fit;
  };
}

/** The share that had had the event just before each row's time, centred over the events. */
function timeScale({ times, events }: CoxData): Float64Array {
  const steps = kaplanMeier(times, events);
  let passed = 0;
  const scale = times.map((time) => {
    while (passed < steps.length && steps[passed].time < time) passed++;
    return passed === 0 ? 0 : 1 - steps[passed - 1].value;
  });
  const centre = dot(scale, events) / dot(events, events);
  return scale.map((value) => value - centre);
}

/**
 * Grambsch and Therneau's score test that the last `tested` coefficients stay the same over time.
 */
export function testProportionalHazards(
  data: CoxData,
  coefficients: Float64Array,
  tested: number,
): TestResult | null {
  const scale = timeScale(data);
  if (scale.every((value, at) => !data.events[at] || Math.abs(value) < 1e-12)) return null;
  const byPower = [undefined, scale, scale.map((value) => value ** 2)].map((weights) =>
    coxLikelihood(data, weights)(coefficients),
  );
  const size = coefficients.length;
  // The model's own terms, then the tested ones times the scale of time.
  const widened = Array.from({ length: size + tested }, (_, at) =>
    at < size ? { term: at, power: 0 } : { term: at - tested, power: 1 },
  );
  const score = widened.map(({ term, power }) => power * byPower[1].gradient[term]);
  const information = widened.flatMap((one) =>
    widened.map((other) => {
      const cell = Math.max(one.term, other.term) * size + Math.min(one.term, other.term);
      return byPower[one.power + other.power].information[cell];
    }),
  );
  const statistic = scoreStatistic(Float64Array.from(score), Float64Array.from(information));
  return chiSquareResult('Grambsch–Therneau test', statistic, tested);
}
