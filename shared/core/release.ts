/** The build writes its value into the bundles. */
declare const WAGGLE_COMMIT: string | undefined;

/** The commit that this build was made from, if that is known. */
export const COMMIT = typeof WAGGLE_COMMIT === 'string' ? WAGGLE_COMMIT : undefined;

/** Such as "0.2.0 (commit 1a2b3c4)". */
export const releaseName = ({ version, commit }: { version: string; commit?: string }): string =>
  commit ? `${version} (commit ${commit})` : version;
