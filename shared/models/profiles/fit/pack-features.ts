import { scalesUnder, type Form } from '../features/feature';
import type { SampleFeature } from '../features/sample';

function pack(features: SampleFeature[], form: Form) {
  const scales = features.map((feature) => scalesUnder(form, feature));
  const numbers = features.flatMap(({ firstBin, shares, weight, addedVariance }, at) => [
    ...[firstBin, shares.length, scales[at].length, weight, addedVariance, ...shares],
    ...scales[at].flatMap(({ negentropy, means, squares }) => [negentropy, ...means, ...squares]),
  ]);
  return { packed: Float32Array.from(numbers), isOrdered: scales.map(({ length }) => length > 0) };
}

/** Hundreds of fits share one list of features. */
const known = new WeakMap<SampleFeature[], Partial<Record<Form, ReturnType<typeof pack>>>>();

/** The features as the kernel's `Feature`s, and whether each has a scale. */
export function packFeatures(features: SampleFeature[], form: Form) {
  if (!known.has(features)) known.set(features, {});
  return (known.get(features)![form] ??= pack(features, form));
}
