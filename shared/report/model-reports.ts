import type { Result } from '../analysis/result';
import { kmeansReport } from './kmeans/kmeans-report';
import { medoidsReport } from './medoids/medoids-report';
import { profilesReport } from './profiles/profiles-report';
import { publishedReport } from './published/published-report';
import { wardReport } from './ward/ward-report';
import type { Findings } from '../models/registry';
import type { ModelName } from '../settings/vocabulary';
import type { ModelReport } from './model-report';

const MODEL_REPORTS = {
  profiles: profilesReport,
  medoids: medoidsReport,
  kmeans: kmeansReport,
  ward: wardReport,
  centres: publishedReport,
} satisfies Record<ModelName, unknown>;

export const reportOfModel = (name: ModelName) => MODEL_REPORTS[name] as ModelReport<Findings>;

export const reportOf = ({ result }: { result: Result }) => reportOfModel(result.model.name);
