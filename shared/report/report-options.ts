import * as z from 'zod';
import { InputError } from '../core/problems';

/** What a report can hold beside the verdict, in its order. */
export const REPORT_PARTS = {
  clusters: 'Clusters and evidence',
  profiles: 'What marks each cluster',
  features: 'Which features were used',
  table1: 'Table 1',
  outcomes: 'Outcomes',
  cohort: 'Second cohort',
  rule: 'Bedside rule',
  sensitivity: 'Sensitivity analysis',
  checks: 'Other checks',
  methods: 'Methods',
  run: 'Command and notes',
  boxplots: 'Box plots',
  distributions: 'Distributions',
};

export type ReportPart = keyof typeof REPORT_PARTS;

export const ALL_PARTS = Object.keys(REPORT_PARTS) as ReportPart[];
export const USUAL_PARTS: ReportPart[] = [
  'clusters',
  'profiles',
  'table1',
  'outcomes',
  'cohort',
  'rule',
  'sensitivity',
  'methods',
  'run',
];

export const PAPERS = ['A4', 'Letter'] as const;
export type Paper = (typeof PAPERS)[number];

export const reportOptionsSchema = z.strictObject({
  /** Whether a report may show IDs, the medoids' own records and pictures of individuals. */
  includeRecords: z.boolean(),
  title: z.string().max(300).optional(),
  /** What a row is called. */
  noun: z
    .string()
    .regex(/^\p{L}[\p{L} -]{0,28}\p{L}$/u, 'a word or two, such as patient')
    .optional(),
  /** The columns of the scatter plot: across, up, and for its colours if those are not the clusters'. */
  scatter: z.array(z.string()).min(2).max(3).optional(),
  sections: z.array(z.enum(ALL_PARTS)).optional(),
  /** Of a Word file or a PDF. */
  paper: z.enum(PAPERS).optional(),
  /** Under 3, to know that a count is hidden would be to know the count. */
  hideBelow: z.int().min(3).max(1_000).optional(),
});

/** Those that a project keeps. Records must be asked for each time. */
export const reportChoicesSchema = reportOptionsSchema.omit({ includeRecords: true });

export type ReportChoices = z.infer<typeof reportChoicesSchema>;
export type ScatterChoice = ReportChoices['scatter'];
export type ReportOptions = z.infer<typeof reportOptionsSchema>;

export function checkReportOptions({ includeRecords, hideBelow }: ReportOptions): void {
  if (!includeRecords || !hideBelow) return;
  throw new InputError(
    'bad-option',
    'A report cannot both hide small counts and include individual records.',
  );
}
