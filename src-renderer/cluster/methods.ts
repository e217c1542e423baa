import { DEFAULT_METHOD, PUBLISHED_METHOD } from '../../shared/settings/defaults';
import { SETUPS } from '../../shared/models/setups';
import type { MethodSettings } from '../../shared/settings/settings';
import type { ModelName } from '../../shared/settings/vocabulary';

const { distance, search } = DEFAULT_METHOD;
const USUAL = { distance, search, bees: undefined, passes: undefined, iterations: undefined };

/** The methods that the Cluster step offers, and the settings that choosing one makes. */
export const METHODS = {
  recommended: {
    title: 'Recommended',
    hint: 'Picks the columns that matter, and tells you whether there are groups at all.',
    settings: { ...USUAL, model: 'profiles' },
  },
  kmeans: {
    title: 'K-means',
    hint: 'Gathers rows around averages, on every column. Most published phenotypes come from it.',
    settings: { ...USUAL, model: 'kmeans' },
  },
  ward: {
    title: 'Ward’s method',
    hint: 'Joins the most alike rows step by step, and draws the tree (hierarchical). Past 10,000 rows, on a sample.',
    settings: { ...USUAL, model: 'ward' },
  },
  medoids: {
    title: 'Typical rows',
    hint: 'Gathers rows around real, typical ones, on every column (k-medoids).',
    settings: { ...USUAL, model: 'medoids' },
  },
  published: {
    title: 'Bee colony of the 2018 paper',
    hint: 'K-medoids as Davidović, Glišović and Rašković described it, unchanged.',
    settings: { ...PUBLISHED_METHOD, model: 'medoids' },
  },
  centres: {
    title: 'Published centres',
    hint: 'Places your rows in a paper’s clusters, from its table of centres, and finds none itself.',
    settings: { ...USUAL, model: 'centres' },
  },
} satisfies Record<string, { title: string; hint: string; settings: Partial<MethodSettings> }>;

export type Choice = keyof typeof METHODS;

/** Of a model's cards, the one with this search, or else its first. */
export function methodOf({ model, search }: MethodSettings): Choice {
  const own = (Object.keys(METHODS) as Choice[]).filter(
    (choice) => METHODS[choice].settings.model === model,
  );
  return own.find((choice) => METHODS[choice].settings.search === search) ?? own[0];
}

export const usualRange = (model: ModelName) => ({
  ...SETUPS[model].usualRange,
  isRangeFixed: undefined,
});

/** A range that the user has not touched follows the method. */
export function changesFor(choice: Choice, current: MethodSettings): Partial<MethodSettings> {
  const { settings } = METHODS[choice];
  const usual = usualRange(current.model);
  const isUntouched =
    !current.isRangeFixed && current.kMin === usual.kMin && current.kMax === usual.kMax;
  return { ...settings, ...(isUntouched && usualRange(settings.model)) };
}
