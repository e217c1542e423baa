import * as z from 'zod';
import { refitSchema } from '../../../shared/pipeline/refit';
import { runSchema } from '../../../shared/pipeline/run';
import { reportChoicesSchema } from '../../../shared/report/report-options';
import { bytes, count } from '../../../shared/core/schema';
import {
  methodSchema,
  newRowChoicesSchema,
  readingSchema,
  settingsSchema,
} from '../../../shared/settings/settings';

const choices = settingsSchema.omit({ method: true });
/** From the keys by which steps name further files to their places among the project's `files`. */
const places = z.record(z.string(), count).optional();
const table = choices.extend({ pinned: choices, files: places });

const file = z.object({
  name: z.string(),
  sha256: z.string(),
  bytes,
  storedCells: z.array(z.object({ layout: readingSchema, packed: bytes })),
});
const cohort = z.object({
  recipe: choices.extend({ file, files: places }),
  choices: newRowChoicesSchema,
  path: z.string(),
  refit: refitSchema,
});

export const projectSchema = z
  .object({
    savedBy: z.string(),
    file,
    files: z.array(file).default([]),
    table,
    method: methodSchema,
    report: reportChoicesSchema.default({}),
    isConfirmed: z.boolean().optional(),
    runs: z.array(
      z.object({
        id: z.int().min(1),
        name: z.string().optional(),
        table,
        run: runSchema,
        cohort: cohort.optional(),
      }),
    ),
    shownRunId: z.int().nullable(),
  })
  .refine(
    ({ runs, shownRunId }) => shownRunId === null || runs.some(({ id }) => id === shownRunId),
    { path: ['shownRunId'] },
  );

export type StoredProject = z.infer<typeof projectSchema>;

/** The archives within a project's own. */
export const innerArchives = ({ file, files, runs }: StoredProject): Uint8Array[] =>
  [file, ...files, ...runs.flatMap(({ cohort }) => cohort?.recipe.file ?? [])].flatMap(
    ({ storedCells }) => storedCells.map(({ packed }) => packed),
  );
