import type { RunView } from '../../pipeline/run';
import type { Sentence } from '../model-report';
import { titleAmong } from '../../table/titles';
import { listed } from '../../core/wording';
import type { ProfileFindings } from '../../models/profiles/schema';

type View = RunView<ProfileFindings>;

export function backgroundSentence({ result: { model }, columns }: View): Sentence {
  if (!model.background) return null;
  const names = listed(model.background.columns.map((name) => `“${titleAmong(columns, name)}”`));
  return model.background.isAutomatic
    ? `The effects of ${names} were in the way, so they were taken out first.`
    : `The effects of ${names} were taken out first, as was asked.`;
}

export function subgroupsSentence({ result: { model, clusters } }: View): Sentence {
  const families = [...new Set(model.parents)]
    .map((parent) => clusters.filter((_, index) => model.parents?.[index] === parent))
    .filter((members) => members.length > 1)
    .map((members) => listed(members.map(({ name }) => `“${name}”`)));
  if (families.length === 0) return null;
  const [first, ...rest] = families;
  return `${first} are subgroups of one larger group${rest.map((names) => `; ${names} of another`).join('')}.`;
}
