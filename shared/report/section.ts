import type { Remedy } from '../notices/define-notice';
import type { WordedNotice } from '../notices/notice';
import type { Chart } from './charts/chart';
import { present, type Absent } from './format';
import type { ReportPart } from './report-options';
import type { TextTable } from './tables/text-table';

/** The pages of the Results step. Rows and Runs hold no section. */
export const TABS = {
  overview: 'Overview',
  evidence: 'Evidence',
  profiles: 'Profiles',
  table: 'Table 1',
  outcomes: 'Outcomes',
  checks: 'Checks',
  rows: 'Rows',
  methods: 'Methods',
  runs: 'Runs',
  rule: 'Bedside rule',
  assignment: 'New patients',
};
export type Tab = keyof typeof TABS;

export const TONE_NAMES = {
  groups: 'Groups',
  gradient: 'No distinct groups',
  none: 'No groups',
  caution: 'Caution',
  unsettled: 'Not tested for groups',
};
export type VerdictTone = keyof typeof TONE_NAMES;

export interface Figure {
  name: string;
  value: string;
  meaning?: string;
}

export type Fact = [name: string, value: string];

/** Text as it is to appear, a number, or nothing. */
export type Cell = string | number | null;

export interface ClusterEntry {
  name: string;
  label: string;
  facts: string;
  description: string;
  /** A short name that it could be given. */
  suggestion: string | null;
}

/**
 * All that a section can hold. A `name` is what the workbook files the words under, and `copy` what
 * the window calls them on its button.
 */
export type Block =
  | { kind: 'verdict'; tone: VerdictTone; headline: string; lines: Fact[] }
  | { kind: 'cautions'; notices: WordedNotice[]; alternative?: Remedy }
  | { kind: 'text'; text: string; name?: string; copy?: string; isCode?: boolean }
  | { kind: 'list'; items: string[]; name: string; copy?: string }
  | { kind: 'figures'; figures: Figure[] }
  | { kind: 'facts'; facts: Fact[] }
  | { kind: 'clusters'; clusters: ClusterEntry[] }
  | { kind: 'table'; table: TextTable }
  /** With `picksK`, its x axis is the number of clusters. With `picksColumns`, it is the scatter plot. */
  | {
      kind: 'chart';
      chart: Chart;
      size?: 'half' | 'wide';
      picksK?: boolean;
      picksColumns?: boolean;
    }
  /** Many charts that count as one figure. The window shows one at a time. */
  | { kind: 'panels'; title: string; caption: string; charts: Chart[] }
  /** Unrounded figures, for the workbook alone. */
  | { kind: 'sheet'; name: string; header: string[]; rows: Cell[][] }
  /** Further work that the window alone can offer. */
  | { kind: 'action'; request: 'prove' | 'testForGroups' | 'checkRobustness'; label: string }
  /** A place for choices that the window alone can offer. */
  | { kind: 'control'; name: 'outcomes' | 'cohort' | 'axes' };

export type BlockOf<Kind> = Extract<Block, { kind: Kind }>;

/**
 * Part of a result as plain data. The window, the report, the workbook and the terminal draw it.
 */
export interface Section {
  title: string;
  /** Where the window shows it; `top` is at the head of every tab. */
  tab: Tab | 'top';
  /** Whether the terminal prints it. */
  brief?: boolean;
  /** The part of a report that it belongs to, if not that of its tab. */
  part?: ReportPart;
  /** Whether a report puts it in the supplement, whatever its part. */
  isSupplement?: boolean;
  /** Whether it stands under the heading of the section before. */
  isSubsection?: boolean;
  /** Whether the window sets its words beside its first chart, and not above. */
  isBeside?: boolean;
  blocks: Block[];
}

/** A text, a table and a chart stand for their own blocks. */
export type Content = Block | string | TextTable | Chart | Absent;

function blockOf(content: Exclude<Content, Absent>): Block {
  if (typeof content === 'string') return { kind: 'text', text: content };
  if ('kind' in content) return content;
  return 'corner' in content
    ? { kind: 'table', table: content }
    : { kind: 'chart', chart: content };
}

/** A section of the contents that are there. */
export function section(heading: Omit<Section, 'blocks'>, contents: Content[]): Section {
  return { ...heading, blocks: present(contents).map(blockOf) };
}

export const sheetBlock = (name: string, header: string[], rows: Cell[][]): Content => ({
  kind: 'sheet',
  name,
  header,
  rows,
});

export const panelsBlock = (title: string, charts: Chart[]): Content =>
  charts.length > 0 && { kind: 'panels', title, caption: charts[0].caption, charts };

export const cautionsBlock = (notices: WordedNotice[], alternative?: Remedy): Block | false =>
  notices.length > 0 && { kind: 'cautions', notices, alternative };

export const chartBlock = (chart: Chart | null, size?: 'half' | 'wide', picksK = false): Content =>
  chart && { kind: 'chart', chart, size, picksK };
