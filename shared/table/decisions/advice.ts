import type { ColumnSettings } from '../../settings';
import type { Renames } from '../../steps';
import { carryLevels, composeRenames, levelCarrier } from '../columns/renamed-levels';
import { conditionsOf } from '../prepare/row-steps';

/** The choices with a column's levels renamed afresh, and all that names them carried over. */
export function withRenames(columns: ColumnSettings[], name: string, recode: Renames) {
  const own = columns.find((one) => one.name === name) ?? { name };
  const carrier = levelCarrier(own.recode ?? [], recode);
  const where = own.where?.map((one) => ({ ...one, values: carrier.exactly(one.values) }));
  const changed = { ...own, where, recode: recode.length > 0 ? recode : undefined };
  return [...new Map([...columns, changed].map((one) => [one.name, one])).values()].map((one) =>
    carryLevels(one, name, carrier),
  );
}

/** The place of a further condition, after all that any column has. */
export const nextStep = (columns: ColumnSettings[]): number =>
  (conditionsOf(columns).at(-1)?.step ?? -1) + 1;

/** The choices with a remedy's changes laid over them. Lists add to those that a column has. */
export function withChanges(
  columns: ColumnSettings[],
  changes: ColumnSettings[],
): ColumnSettings[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  for (const { recode, missing, dismissed, where, ...change } of changes) {
    const renames = recode && composeRenames(byName.get(change.name)?.recode ?? [], recode);
    for (const one of renames ? withRenames([...byName.values()], change.name, renames) : [])
      byName.set(one.name, one);
    const before = byName.get(change.name) ?? { name: change.name };
    const step = where && nextStep([...byName.values()]);
    const after = {
      ...before,
      ...change,
      ...(missing && { missing: [...new Set([...(before.missing ?? []), ...missing])] }),
      ...(dismissed && { dismissed: [...new Set([...(before.dismissed ?? []), ...dismissed])] }),
      ...(where && { where: [...(before.where ?? []), ...where.map((one) => ({ ...one, step }))] }),
    };
    const given = Object.entries(after).filter(([, value]) => value !== undefined);
    byName.set(change.name, Object.fromEntries(given) as ColumnSettings);
  }
  return [...byName.values()];
}
