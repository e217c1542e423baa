import type { RunView } from '../../pipeline/run';
import type { OrderedResult } from '../charts/drawn-clusters';
import { reportOf } from '../model-reports';
import type { Theme } from '../palette';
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

/** In the report's order. A tab stands for the sections that the model itself has there. */
const ORDER: (Tab | ((view: RunView, theme: Theme) => Section | Section[]))[] = [
  verdictSection,
  groupingsSection,
  clustersSection,
  mapSection,
  // Readers expect this to be Table 1, so no other table may come before it.
  tableOneSection,
  continuumSection,
  'overview',
  evidenceSection,
  'evidence',
  profilesSection,
  coursesSection,
  individualsSection,
  'profiles',
  intervalsSection,
  outcomeSections,
  cohortSection,
  ruleSection,
  robustnessSection,
  certaintySection,
  validitySection,
  agreementSection,
  'checks',
  flowSection,
  methodsSection,
  reproductionSection,
  notesSection,
  boxPlotsSection,
  distributionsSection,
];

/** All that is said of a result. Pass a view through `disclose` first, to share it. */
export function sectionsOf(shown: RunView, theme: Theme = 'light'): Section[] {
  const result: OrderedResult = { ...shown.result, order: reportOf(shown).order?.(shown.result) };
  const view = { ...shown, result };
  const own = reportOf(view).sections(view, theme);
  const sections = ORDER.flatMap((entry) =>
    typeof entry === 'string' ? own.filter(({ tab }) => tab === entry) : entry(view, theme),
  ).filter(({ blocks }) => blocks.length > 0);
  return sectionsInNoun(sections, view);
}
