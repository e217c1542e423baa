import type { ParallelExecutor } from '../../compute/map-job';
import { Random } from '../../random';
import type { Column } from '../../table/table';
import type { Points } from '../content-order';
import type { FitJob } from '../model';
import { chooseForm } from './choose-form';
import { settleK } from './choose-k';
import { areRelated } from './evidence/related';
import { cutToSize } from './evidence/test-groups';
import { chooseFeatures, samplesOf } from './features/choose-features';
import type { Classes } from './fit/classes';
import { polishClasses } from './fit/fit-classes';
import type { Question } from './schema';
import { acrossValleys, proposalsOf } from './search/moves';
import { BRIEF_SEARCH, PILOT_SEARCH } from './tuning';

/** Apart from the search's streams, which are numbered by K. */
const RANDOM_STREAM = -3;

export interface SurveyOptions {
  /** Classifications to try at their own K: a class from 0 for each row of the table. */
  starts?: Int16Array[];
  /** A shorter search, for a grouping that may not be reported. */
  isBrief?: boolean;
  /** Whether the columns were picked from the table's for going together. */
  arePicked?: boolean;
}

/** All that does not depend on the range of K that was asked for: features, form and the best K. */
export function surveyClasses(
  columns: Column[],
  { rows, distinctRows }: Points,
  executor: ParallelExecutor,
  { method, monitor }: Pick<FitJob, 'method' | 'monitor'>,
  { starts = [], isBrief = false, arePicked = false }: SurveyOptions = {},
) {
  const chosen = chooseFeatures(columns, rows, monitor, arePicked);
  const samples = samplesOf(columns, chosen);
  const { problem, fits, ...elbow } = chooseForm(
    executor,
    samples.searched,
    {
      plan: isBrief ? BRIEF_SEARCH : PILOT_SEARCH,
      starts: [...proposalsOf(starts, chosen.searchedRows), ...acrossValleys(samples.searched)],
      arePicked,
    },
    new Random(method.seed, RANDOM_STREAM),
    monitor,
  );
  const polish = (classes: Classes) => polishClasses(executor, samples.fitted, classes);
  const best = polish(settleK(samples.searched, fits, elbow.best, arePicked));
  const tested = best.k > 1 ? best : fits.length > 1 && polish(fits[1]);
  const question: Question = {
    classes: tested ? cutToSize(tested) : null,
    areBest: best.k > 1,
    areRelated: areRelated(samples.searched),
  };
  const sampled = samples.searched.rows < rows.length;
  return { ...chosen, samples, sampled, distinctRows, problem, fits, best, question };
}

export type Survey = ReturnType<typeof surveyClasses>;
