import { SearchWatch } from '../../colony/search-watch';
import type { ParallelExecutor } from '../../compute/map-job';
import { RECOMMENDED_METHOD } from '../../defaults';
import { Random } from '../../random';
import type { Fit, FitJob } from '../model';
import { sweepK } from '../sweep-k';
import type { Classes } from './fit/classes';
import { polishJob, sizeOfFits } from './fit/fit-classes';
import { lineLayout } from './fit/line-layout';
import type { Evidence } from './schema';
import { proposalsOf } from './search/moves';
import { fitProposals, planOf, searchClasses } from './search/search-classes';
import type { Survey } from './survey';

export interface Found {
  classes: Classes;
  search: Fit<unknown>['search'];
}

/** The classes for each K of the range. `starts` are as for a survey. */
export function sweepClasses(
  survey: Survey,
  evidence: Evidence,
  executor: ParallelExecutor,
  { method, monitor }: Pick<FitJob, 'method' | 'monitor'>,
  starts: Int16Array[] = [],
) {
  const { features, derived, question, problem, sampled, distinctRows } = survey;
  const { searched: sample, fitted } = survey.samples;
  const known = [...survey.fits];
  const pilotCount = known.length;
  const proposals = proposalsOf(starts, survey.searchedRows);
  const plan = planOf(method);

  // Once stopped, the sweep still goes through the K that the pilot has fits for.
  let reached = 0;
  const searching = {
    ...monitor,
    shouldWrapUp: () => reached >= pilotCount && monitor.shouldWrapUp(),
  };
  // The usual range goes on for as long as the best K is at its edge.
  const { kMin, kMax } = RECOMMENDED_METHOD;
  const isUsual = method.kMin === kMin && method.kMax === kMax;
  const { steps: rough, notices } = sweepK(
    isUsual ? { ...method, kMax: Math.max(kMax, evidence.k + 1) } : method,
    distinctRows,
    searching,
    (k, part, seconds): Found | null => {
      reached = k;
      if (k === 1)
        return {
          classes: known[0],
          search: { sampled, stopReason: 'stalled', convergence: [] },
        };
      if (k > sample.rows) return null;
      const watch = new SearchWatch(
        { ...part, shouldWrapUp: () => monitor.shouldWrapUp() },
        k,
        Date.now() + 1_000 * seconds,
        1,
      );
      const { classes, stopReason, convergence } = searchClasses(
        executor,
        problem,
        k,
        [...known, ...fitProposals(executor, problem, proposals, k)],
        plan,
        new Random(method.seed, k),
        watch,
      );
      if (!classes) return null;
      known.push(classes);
      const points = convergence
        .filter(({ cost }) => cost < Infinity)
        .map(({ pass, cost }) => ({ pass, objective: cost }));
      return { classes, search: { sampled, stopReason, convergence: points } };
    },
  );

  const found = rough.map(({ classes }) => classes);
  const widest = lineLayout(
    found[found.length - 1].k,
    Math.max(...found.map(({ factors }) => factors)),
  );
  const steps = executor
    .map(polishJob, fitted, found, sizeOfFits(fitted, widest, found.length - 1))
    .map((classes, at) => ({ ...rough[at], classes }));

  return { features, derived, fitted, steps, question, evidence, notices };
}
