import type { Monitor } from '../../../shared/core/monitor';
import { groupingsOf } from '../../../shared/pipeline/run';
import type { SourceFile } from '../../../shared/table/source-table';
import { checkInnerArchives, unpackArchive } from './archive';
import { damagedProject, unseal } from './envelope';
import { migrate } from './migrate';
import type { Project } from './project';
import { innerArchives, projectSchema } from './project-schema';

function checkClusterNumbers({ k, cluster }: { k: number; cluster: Uint16Array }): void {
  for (let row = 0; row < cluster.length; row++) {
    if (cluster[row] > k) throw damagedProject('a row is in a cluster that does not exist');
  }
}

export function decodeProject(projectFile: SourceFile, monitor: Monitor): Project {
  const { version, body } = unseal(projectFile);
  const stored = unpackArchive(body, projectSchema, monitor, (old) => migrate(version, old));
  const { file, files, table, method, report, isConfirmed, runs, shownRunId } = stored;
  checkInnerArchives(innerArchives(stored), body);
  for (const { run, cohort } of runs) {
    for (const { result, membership } of groupingsOf(run).flatMap((one) => one.clusterings))
      checkClusterNumbers({ ...result, ...membership });
    if (cohort && 'groupings' in cohort.refit)
      cohort.refit.groupings.flatMap((one) => one.partitions).forEach(checkClusterNumbers);
  }
  const fileAt = (place: number) => {
    if (place >= files.length) throw damagedProject('a step names a file that it does not hold');
    return files[place];
  };
  const withFiles = <Recipe extends { files?: Record<string, number> }>({
    files: places,
    ...recipe
  }: Recipe) => ({
    ...recipe,
    ...(places && {
      files: Object.fromEntries(Object.entries(places).map(([id, place]) => [id, fileAt(place)])),
    }),
  });
  return {
    recipe: { file, ...withFiles(table) },
    method,
    report,
    isConfirmed,
    runs: runs.map(({ table, cohort, ...kept }) => ({
      ...kept,
      recipe: { file, ...withFiles(table) },
      ...(cohort && { cohort: { ...cohort, recipe: withFiles(cohort.recipe) } }),
    })),
    shownRunId,
  };
}
