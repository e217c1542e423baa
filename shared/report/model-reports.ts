import type { Result } from '../analysis/result';
import { profilesReport } from './profiles/profiles-report';
import type { Findings } from '../models/registry';
import type { ModelName } from '../settings/vocabulary';
import type { ModelReport } from './model-report';
import { kmeansReport, wardReport } from './models/euclidean-reports';
import { medoidsReport } from './models/medoids-report';
import { publishedReport } from './models/published-report';

const MODEL_REPORTS = {
  profiles: profilesReport,
  medoids: medoidsReport,
  kmeans: kmeansReport,
  ward: wardReport,
  centres: publishedReport,
} satisfies Record<ModelName, unknown>;

export const reportOfModel = (name: ModelName) => MODEL_REPORTS[name] as ModelReport<Findings>;

export const reportOf = ({ result }: { result: Result }) => reportOfModel(result.model.name);
