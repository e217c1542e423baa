import type { Partition } from '../../models/partition';
import type { Monitor } from '../../core/monitor';
import type { Column, Table } from '../../table/table';
import { levelTitles } from '../../table/titles';
import type { VariableProfile } from '../result';
import { profileCategorical } from './profile-categorical';
import { profileOrdered } from './profile-ordered';
import { repeatedFacts } from './repeated-facts';

const ROLE_ORDER = ['feature', 'label', 'describe', 'outcome'] as const;
/** Weaker features than these are seldom named in a cluster's sentence. */
const MOST_COMPARED = 40;

/** Table 1: features by falling effect size, the label, then the rest. */
export function profileVariables(
  table: Table,
  partition: Partition,
  monitor: Monitor,
): VariableProfile[] {
  const variables: VariableProfile[] = [];
  table.columns.forEach((column, position) => {
    const role = column.role === 'feature' && column.weight === 0 ? 'describe' : column.role;
    if (role === 'id' || role === 'ignore' || role === 'outcome') return;
    monitor.checkpoint();
    monitor.report({ stage: 'analysis', fraction: position / table.columns.length });
    variables.push(profileColumnByCluster(column, role, partition));
  });
  variables.sort(inReadingOrder);
  const strongest = variables
    .filter(({ role }) => role === 'feature')
    .slice(0, MOST_COMPARED)
    .map(({ name }) => name);
  const compared = table.columns
    .filter(({ name }) => strongest.includes(name))
    .sort((first, second) => first.missingCount - second.missingCount);
  const facts = repeatedFacts(compared, partition.cluster, monitor);
  return variables.map((variable) => ({ ...variable, ...facts.get(variable.name) }));
}

/** One column, in the words that the user gave it. */
export function profileColumnByCluster(
  column: Column,
  role: VariableProfile['role'],
  partition: Partition,
): VariableProfile {
  const { name, type, levels, study = {} } = column;
  const { title, unit, summary, position } = study;
  const given = Object.entries({ title, unit, summary, position }).filter(
    ([, value]) => value !== undefined,
  );
  const profile = type === 'categorical' ? profileCategorical : profileOrdered;
  const figures = profile({ ...column, levels: levelTitles(column, levels) }, partition);
  return { name, ...Object.fromEntries(given), type, role, ...figures };
}

function inReadingOrder(first: VariableProfile, second: VariableProfile): number {
  const byRole = ROLE_ORDER.indexOf(first.role) - ROLE_ORDER.indexOf(second.role);
  return byRole || (first.role === 'feature' ? second.effectSize - first.effectSize : 0);
}
