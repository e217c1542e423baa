import { gravestDoubt } from '../../../shared/notices/notice';
import { RECOMMENDED_METHOD } from '../../../shared/settings/defaults';
import {
  borderlineTable,
  GROUPS,
  GROUPS_HELD_OUT,
  NO_GROUPS,
  NO_GROUPS_HELD_OUT,
} from '../../support/borderline-tables';
import { clusteringOf } from '../../support/run-clustering';
import { markdownTable } from '../measuring';

// How often synthetic tables with and without groups are called `groups`, with no caution.
// WAGGLE_REPEATS is the number of tables of each kind. Constants were chosen on seeds below 200.

const SEEDS = Array.from({ length: Number(process.env.WAGGLE_REPEATS ?? 3) }, (_, at) => 201 + at);
const PARTS = {
  'No groups, kinds tuned on': NO_GROUPS,
  'No groups, kinds held out': NO_GROUPS_HELD_OUT,
  'Groups, kinds tuned on': GROUPS,
  'Groups, kinds held out': GROUPS_HELD_OUT,
};

function verdictOf(kind, seed) {
  // A caution is about the clusters on show, so K is left to the method.
  const { result } = clusteringOf(borderlineTable(kind, seed), RECOMMENDED_METHOD);
  if (gravestDoubt(result)) return 'caution';
  const { evidence } = result.model;
  return evidence.kind === 'gradient' ? evidence.test.shape : evidence.kind;
}

const calledGroups = (verdicts) =>
  `${verdicts.filter((verdict) => verdict === 'groups').length} of ${verdicts.length}`;

export default function study() {
  const lines = Object.entries(PARTS).flatMap(([part, kinds]) => {
    const results = Object.keys(kinds).map((kind) => {
      const verdicts = SEEDS.map((seed) => verdictOf(kind, seed));
      console.error(`${kind}: ${verdicts.join(', ')}`);
      return { kind, verdicts };
    });
    return [
      [`**${part}**`, calledGroups(results.flatMap(({ verdicts }) => verdicts)), ''],
      ...results.map(({ kind, verdicts }) => [kind, calledGroups(verdicts), verdicts.join(', ')]),
    ];
  });
  return markdownTable(['Kind', 'Called groups', 'Verdicts'], lines);
}
