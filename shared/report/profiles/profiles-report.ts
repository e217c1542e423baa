import { cautionJson } from '../../notices/notice';
import { listed } from '../../core/wording';
import { overlapIn } from '../../models/profiles/evidence/reading-the-test';
import type { ProfileFindings } from '../../models/profiles/schema';
import type { RunView } from '../../pipeline/run';
import { RECOMMENDED_METHOD } from '../../settings/defaults';
import { titleAmong } from '../../table/titles';
import { plain } from '../disclose/allow-fields';
import type { ModelReport } from '../model-report';
import { OBJECTIVE, otherCriteria } from './criterion';
import { nameOfEvidence, profileVerdict, reasonOf } from './evidence-words';
import { gradientOf } from './gradient';
import { briefProfileMethods, profileMethods } from './profile-methods';
import { profileSections } from './profile-sections';
import type { Sentence } from '../format';

type View = RunView<ProfileFindings>;

function backgroundSentence({ result: { model }, columns }: View): Sentence {
  if (!model.background) return null;
  const names = listed(model.background.columns.map((name) => `“${titleAmong(columns, name)}”`));
  return model.background.isAutomatic
    ? `The effects of ${names} were in the way, so they were taken out first.`
    : `The effects of ${names} were taken out first, as was asked.`;
}

function subgroupsSentence({ result: { model, clusters } }: View): Sentence {
  const families = [...new Set(model.parents)]
    .map((parent) => clusters.filter((_, index) => model.parents?.[index] === parent))
    .filter((members) => members.length > 1)
    .map((members) => listed(members.map(({ name }) => `“${name}”`)));
  if (families.length === 0) return null;
  const [first, ...rest] = families;
  return `${first} are subgroups of one larger group${rest.map((names) => `; ${names} of another`).join('')}.`;
}

function fitJson(model: ProfileFindings) {
  const { objective, logLikelihood, parameters, bic, entropy } = model;
  return { objective, logLikelihood, parameters, bic, ...otherCriteria(model), entropy };
}

export const profilesReport: ModelReport<ProfileFindings> = {
  command: {
    name: 'discover',
    description: 'find the groups in a table, or learn that it has none (recommended)',
    example: '--id patient --robustness --out report.html',
    defaultK: `${RECOMMENDED_METHOD.kMin}-${RECOMMENDED_METHOD.kMax}`,
  },
  method: 'latent class analysis',
  objective: {
    title: OBJECTIVE,
    hint: 'How poorly the clusters account for the rows, allowing for their complexity.',
  },
  isRecommended: true,
  shareable: () => ({
    ...plain(
      'name',
      'form',
      'factors',
      'fittedRows',
      'objective',
      'logLikelihood',
      'parameters',
      'bic',
      'isWhole',
      'isClassic',
      'criterion',
      'entropy',
      'meanProbability',
      'converged',
      'parents',
      'suspects',
      'tolerance',
      'isNested',
      'isBestInRange',
    ),
    features: plain('name', 'use', 'gain', 'sources'),
    background: plain('columns', 'isAutomatic'),
    evidence: {
      caution: plain('code', 'columns'),
      ...plain('kind', 'k', 'isUntested', 'isClose', 'rivalK'),
      test: {
        ...plain('k', 'rows', 'observed', 'simulated', 'p', 'shape'),
        valleys: plain('depth', 'needed', 'floor', 'highest', 'outline'),
      },
      detectable: plain('features', 'separation'),
    },
  }),
  summary: ({ model }) => `recommended method · ${nameOfEvidence(model.evidence)}`,
  areDistinct: ({ k, model: { evidence, isNested = true } }) =>
    evidence.kind === 'groups' && k <= evidence.k && isNested,
  isClose: ({ model }) => !!model.evidence.isClose,
  rivalK: ({ model }) => model.evidence.rivalK,
  order: (result) => gradientOf(result)?.order,
  verdict(view) {
    const [headline, ...rest] = profileVerdict(view);
    return [headline, backgroundSentence(view), subgroupsSentence(view), ...rest];
  },
  reservations(view) {
    const { evidence } = view.result.model;
    const isTooSmall = evidence.detectable?.separation === null;
    return [backgroundSentence(view), isTooSmall ? 'The table is too small to tell.' : null];
  },
  briefMethods: briefProfileMethods,
  methods: profileMethods,
  sections: profileSections,
  json({ result }) {
    const { model } = result;
    const { kind, k, test, detectable, isUntested, isClose, rivalK } = model.evidence;
    return {
      evidence: {
        kind: isUntested ? null : kind,
        k,
        close: isClose ?? false,
        rivalK: rivalK ?? null,
        nested: model.isNested ?? null,
        caution: cautionJson(result),
        p: test?.p ?? null,
        testedK: test?.k ?? null,
        distinctness: test?.observed ?? null,
        simulated: test?.simulated ?? [],
        valleys:
          test?.valleys?.map(({ depth, needed, floor, highest }) => ({
            depth,
            needed,
            floor,
            highest,
          })) ?? [],
        overlap: kind === 'groups' && test ? overlapIn(test) : null,
        shape: kind === 'gradient' ? (test?.shape ?? null) : null,
        order: gradientOf(result)?.order.map((index) => index + 1) ?? null,
        detectable: detectable && {
          features: detectable.features,
          separation: detectable.separation,
        },
      },
      features: model.features.map((feature) => ({
        name: feature.name,
        used: feature.use === 'used',
        reason: reasonOf(feature),
        code: feature.use,
        gain: feature.gain,
      })),
      background: model.background
        ? { columns: model.background.columns, automatic: model.background.isAutomatic }
        : null,
      parents: model.parents ?? null,
      form: model.form,
      factors: model.factors,
      ...fitJson(model),
      meanProbability: model.meanProbability,
    };
  },
  sweepJson: ({ model, sizes }) => ({ ...fitJson(model), sizes }),
};
