import { Mixture } from './mixture';

/**
 * EM creeps along much the same line for round after round, so the counts are carried further along
 * their last step, by the share `momentum` of it.
 */
export function carryOn(mixture: Mixture, momentum: f32): void {
  const job = mixture.job;
  const counts = job.counts;
  const before = mixture.lastCounts;
  const share = f32x4.splat(momentum);
  for (let line = 0; line < job.bins * job.width; line += job.width) {
    for (let at = line; at < line + job.width; at += 4) {
      const now = counts.four(at);
      const further = f32x4.add(now, f32x4.mul(share, f32x4.sub(now, before.four(at))));
      before.setFour(at, now);
      // Sums of factors have either sign, but a class's rows must stay above 0.
      const least = f32x4.mul(now, f32x4.splat(0.5));
      if (momentum > 0)
        counts.setFour(at, at < line + job.lanes ? f32x4.pmax(further, least) : further);
    }
  }
}
