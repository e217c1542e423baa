import type { ClusterOutcome } from '../../analysis/outcomes/schema';
import type { RunView } from '../../pipeline/run';
import { listed } from '../../core/wording';
import type { Sentence } from '../model-report';
import { cite } from '../references';
import { covariateList, eventTitle, hasCompeting, isCorrected } from './outcome-format';
import { OUTCOME_PARTS } from './outcome-parts';

const isTimed = ({ kind }: ClusterOutcome) => kind === 'survival';
const isBinary = ({ kind }: ClusterOutcome) => kind === 'binary';

const namesOf = (outcomes: ClusterOutcome[]) =>
  listed([...new Set(outcomes.map(eventTitle))], undefined, Infinity);

/** For the paragraph that goes into a paper. */
export function briefOutcomeMethods({ result: { outcomes, k } }: RunView): string[] {
  if (outcomes.length === 0) return [];
  const fitted = outcomes.filter(({ crude }) => crude);
  const models = [
    ...(fitted.some(isTimed) ? [fitted.some(hasCompeting) ? 'cause-specific Cox' : 'Cox'] : []),
    ...(fitted.some(isBinary) ? ['logistic'] : []),
  ];
  const how = models.length > 0 ? ` by ${listed(models)} regression` : '';
  const correction = outcomes.some(isCorrected)
    ? `, with and without correction for misclassification ${cite('Bolck et al., 2004')}`
    : '';
  const hasTest = outcomes.some(({ interaction }) => interaction?.crude.test);
  return [
    `Outcomes played no part in forming the clusters${k > 1 ? `, and were compared among them in exploratory analyses${how}${correction}` : ''}.`,
    ...(hasTest
      ? ['The interaction of cluster and treatment was tested by the likelihood ratio.']
      : []),
  ];
}

/** In full. */
export function outcomeMethods(view: RunView): Sentence[] {
  const { outcomes, k } = view.result;
  if (outcomes.length === 0) return [];
  const fitted = outcomes.filter(({ crude }) => crude);
  const tests = [...new Set(outcomes.flatMap(({ test }) => test?.name ?? []))].map((name) =>
    name.startsWith('Gray')
      ? `${name} ${cite('Gray, 1988')}`
      : name.includes('’')
        ? name
        : `the ${name.replace(/^Log/, 'log')}`,
  );
  const adjusted = outcomes.find((outcome) => outcome.adjusted);
  const sentence = (holds: unknown, text: string) => (holds ? text : null);
  return [
    `Outcomes (${namesOf(outcomes)}) were not used to fit the clusters or to suggest their number.`,
    sentence(
      outcomes.some(isTimed),
      `Survival was estimated by the Kaplan–Meier method ${cite('Kaplan and Meier, 1958')} with 95% intervals on the log scale, the restricted mean as the area under that curve ${cite('Royston and Parmar, 2013')}, and median follow-up by the reverse method ${cite('Schemper and Smith, 1996')}.`,
    ),
    sentence(
      outcomes.some(hasCompeting),
      `With competing events, cumulative incidence was estimated ${cite('Aalen and Johansen, 1978')}, survival was free of either event, and hazard ratios were cause-specific.`,
    ),
    sentence(
      fitted.some(isTimed),
      `Hazard ratios came from Cox models ${cite('Cox, 1972')} with Efron’s method for ties, and proportional hazards were checked by a score test ${cite('Grambsch and Therneau, 1994')}.`,
    ),
    sentence(
      outcomes.some(isBinary),
      `Risks have Wilson intervals${fitted.some(isBinary) ? ', and odds ratios came from logistic regression' : ''}.`,
    ),
    adjusted
      ? `Adjusted models included ${covariateList(adjusted, view)}, and used the records in which these were complete.`
      : null,
    sentence(
      outcomes.some(isCorrected),
      `Crude ratios were also corrected for misclassification by BCH weights ${cite('Bolck et al., 2004', 'Vermunt, 2010')}. The rates of misclassification came from the model’s probabilities or, if that gave less misclassification, from a latent class model of the same features in bins; the robust intervals take them as known.`,
    ),
    sentence(tests.length > 0, `Clusters were compared by ${listed(tests)}.`),
    ...OUTCOME_PARTS.map((part) => part.methods(outcomes)),
    sentence(
      k > 1,
      `These analyses were exploratory, ${outcomes.some(isCorrected) ? 'otherwise ' : ''}treated cluster membership as known, and were not corrected for multiple testing.`,
    ),
  ];
}
