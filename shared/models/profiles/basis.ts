import { notice, type Notice } from '../../notices/notice';
import type { Basis } from '../model';
import type { ProfileFindings } from './schema';

/** Format 3 saved its caution with the run. */
function cautionOf({ evidence: { caution }, features, background }: ProfileFindings): Notice[] {
  if (!caution) return [];
  const { code, columns } = caution;
  if (code === 'follows-background') {
    const before = background?.columns ?? [];
    const beyond = [...new Set([...before, ...columns])];
    const canHelp = beyond.length > before.length && beyond.length < features.length;
    return [notice(code, { columns, beyond: canHelp ? beyond : [] })];
  }
  return [
    notice('repeated-column/several', { columns, canDrop: features.length > columns.length }),
  ];
}

export const basisOf = (findings: ProfileFindings): Basis => ({
  chosen: findings.features.flatMap(({ name, use, gain }) =>
    use === 'used' ? { name, gain: gain ?? 0 } : [],
  ),
  evidence: findings.evidence.kind,
  takenOut: findings.background?.columns,
  suspects: findings.suspects,
  matchesExactly: false,
  gapRemedy: null,
  cautions: [
    ...cautionOf(findings),
    ...(findings.converged === false ? [notice('not-converged', {})] : []),
  ],
});
