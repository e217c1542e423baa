import * as z from 'zod';
import type { ModelName } from '../settings/vocabulary';
import { kmeansModel } from './kmeans/kmeans-model';
import { medoidsModel } from './medoids/medoids-model';
import type { Model } from './model';
import { profilesModel } from './profiles/profiles-model';
import { publishedModel } from './published/published-model';
import { wardModel } from './ward/ward-model';

const MODELS = {
  profiles: profilesModel,
  medoids: medoidsModel,
  kmeans: kmeansModel,
  ward: wardModel,
  centres: publishedModel,
} satisfies Record<ModelName, unknown>;

/** Checks a part by the schema of the model that it names, so that a fault is told by its place. */
function byName<Schema extends z.ZodType>(schemas: Schema[]) {
  return z.discriminatedUnion('name', schemas as never) as unknown as z.ZodType<z.infer<Schema>>;
}

const all = Object.values(MODELS);
export const findingsSchema = byName(all.map((model) => model.findingsSchema));
export const savedSchema = byName(all.map((model) => model.savedSchema));

export type Findings = z.infer<typeof findingsSchema>;
export type SavedModel = z.infer<typeof savedSchema>;

export const modelNamed = (name: ModelName): Model<Findings, SavedModel> => MODELS[name];
