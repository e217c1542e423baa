import { cite } from '../../../report/references';
import type { SweepPoint } from '../../model';
import type { ProfileFindings } from '../schema';

export const OBJECTIVE = 'Penalised misfit';

interface Criterion {
  name: string;
  /** Lower is better. */
  valueOf(point: SweepPoint<ProfileFindings>): number;
  /** Completes "The number of classes was judged by". */
  words: string;
  /** How to read it in the table and the chart. */
  advice: string;
}

const CRITERIA = {
  elbow: {
    name: OBJECTIVE,
    valueOf: ({ model }) => model.objective,
    words: `the sharpest elbow of the penalised likelihood ${cite('Ceulemans and Kiers, 2006')}, or a neighbouring number whose classes were more clearly separated`,
    advice:
      'K is suggested where the fall in the penalised misfit slows most sharply, or nearby if those clusters are more clearly apart, so it need not be the lowest point, nor have the lowest BIC.',
  },
  bic: {
    name: 'BIC',
    valueOf: ({ model }) => model.bic,
    words: 'the Bayesian information criterion (BIC)',
    advice: 'K is suggested by the lowest BIC.',
  },
  icl: {
    name: 'ICL',
    valueOf: ({ k, model: { objective, fittedRows, entropy } }) =>
      2 * (objective + fittedRows * (1 - (entropy ?? 1)) * Math.log(k)),
    words: `an integrated classification likelihood ${cite('Biernacki et al., 2000')}, each class having to add 15% of the largest gain of any`,
    advice:
      'K is suggested by the integrated classification likelihood (ICL), not BIC; a further cluster must gain 15% of the largest step.',
  },
} satisfies Record<string, Criterion>;

/** What chose K. The table, the chart and the methods all take it from here, so that they agree. */
export const criterionOf = ({ criterion }: ProfileFindings): Criterion =>
  CRITERIA[criterion ?? 'icl'];
