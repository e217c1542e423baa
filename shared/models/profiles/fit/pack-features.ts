import { scalesUnder, type Form } from '../features/feature';
import type { SampleFeature } from '../features/sample';
import { rankScores, withinStrata } from '../features/scores';

/** In the order of the kernel's `Feature`. */
function numbersOf(feature: SampleFeature, form: Form): number[] {
  const { firstBin, shares, levels, weight, addedVariance, isNominal, isClassic } = feature;
  const scales = scalesUnder(form, feature);
  const within = withinStrata(shares, levels);
  const ofLevels = new Float64Array(scales.length > 0 ? 0 : levels);
  shares.forEach((share, bin) => (ofLevels[bin % levels] += share));
  const isTilted = levels > 2 && !isNominal && !isClassic;
  const entropy = shares.reduce((total, share, bin) => total - share * Math.log(within[bin]), 0);
  return [
    ...[firstBin, shares.length, scales.length, ofLevels.length, +isTilted, entropy],
    ...[weight, addedVariance, ...within, ...within.map(Math.log)],
    ...[...(scales.length > 0 ? [] : rankScores(ofLevels).means)],
    ...scales.flatMap(({ negentropy, means, squares }) => [negentropy, ...means, ...squares]),
  ];
}

/** Hundreds of fits share one list of features. */
const known = new WeakMap<SampleFeature[], Partial<Record<Form, Float32Array>>>();

export function packFeatures(features: SampleFeature[], form: Form): Float32Array {
  if (!known.has(features)) known.set(features, {});
  return (known.get(features)![form] ??= Float32Array.from(
    features.flatMap((feature) => numbersOf(feature, form)),
  ));
}
