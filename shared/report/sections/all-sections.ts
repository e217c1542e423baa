import type { RunView } from '../../pipeline/run';
import type { OrderedResult } from '../charts/drawn-clusters';
import { reportOf } from '../model-reports';
import type { Section, Tab } from '../section';
import { sectionsInNoun } from '../noun';
import { agreementSection, certaintySection, validitySection } from './check-sections';
import { cohortSection } from './cohort-sections';
import {
  boxPlotsSection,
  clustersSection,
  distributionsSection,
  individualsSection,
  intervalsSection,
  mapSection,
  notesSection,
  profilesSection,
  tableOneSection,
} from './variable-sections';
import { continuumSection } from './continuum-section';
import { robustnessSection } from './robustness-section';
import { ruleSection } from './rule-section';
import { coursesSection } from './visit-sections';
import { outcomeSections } from '../outcomes/outcome-sections';
import { evidenceSection, groupingsSection, verdictSection } from '../findings';
import { methodsSection } from '../methods';
import { reproductionSection } from '../reproduce-command';
import { flowSection } from './flow-section';

type Builder = (view: RunView, isBrief: boolean) => Section | Section[];

/** Marks a builder whose sections are never `brief`, so that the terminal need not wait for it. */
const long =
  (build: Builder): Builder =>
  (view, isBrief) =>
    isBrief ? [] : build(view, isBrief);

/** In the report's order. A tab stands for the sections that the model itself has there. */
const ORDER: (Tab | Builder)[] = [
  verdictSection,
  groupingsSection,
  clustersSection,
  long(mapSection),
  // Readers expect this to be Table 1, so no other table may come before it.
  long(tableOneSection),
  continuumSection,
  'overview',
  evidenceSection,
  'evidence',
  long(profilesSection),
  long(coursesSection),
  long(individualsSection),
  'profiles',
  long(intervalsSection),
  outcomeSections,
  cohortSection,
  ruleSection,
  robustnessSection,
  certaintySection,
  long(validitySection),
  agreementSection,
  'checks',
  flowSection,
  long(methodsSection),
  long(reproductionSection),
  notesSection,
  long(boxPlotsSection),
  long(distributionsSection),
];

/**
 * All that is said of a result. Pass a view through `disclose` first, to share it. With
 * `isBrief`, only the sections that the terminal prints.
 */
export function sectionsOf(shown: RunView, isBrief = false): Section[] {
  const result: OrderedResult = { ...shown.result, order: reportOf(shown).order?.(shown.result) };
  const view = { ...shown, result };
  const own = reportOf(view).sections(view);
  const sections = ORDER.flatMap((entry) =>
    typeof entry === 'string' ? own.filter(({ tab }) => tab === entry) : entry(view, isBrief),
  ).filter(({ blocks, brief }) => blocks.length > 0 && (brief || !isBrief));
  return sectionsInNoun(sections, view);
}
