import { ALONG } from '../../analysis/continuum/schema';
import type { Result } from '../../analysis/result';
import type { ProfileFindings } from '../../models/profiles/schema';

/** How the clusters lie on an axis. Null unless the verdict is a gradient and they are its bands. */
export function gradientOf({ model, continuum }: Result<ProfileFindings>) {
  const { kind, test } = model.evidence;
  const cut = continuum?.byAxis;
  return kind === 'gradient' && test?.shape === 'line' && cut && cut.gain >= ALONG ? cut : null;
}
