import type { PublishedCentres, ColumnSettings } from '../../settings/settings';
import { foldText } from '../../table/cells/cell-text';

/** The column of this name, or else the only one that differs from it in case or spaces. */
export function columnFor<Named extends { name: string }>(name: string, columns: Named[]) {
  const alike = columns.filter((column) => foldText(column.name) === foldText(name));
  return alike.length > 1 ? alike.find((column) => column.name === name) : alike.at(0);
}

/** The changes that make the published variables the features, as numbers, and describe the rest. */
export function rolesFor(
  { variables }: PublishedCentres,
  columns: Pick<ColumnSettings, 'name' | 'role' | 'type'>[],
): ColumnSettings[] {
  const used = new Set(variables.map(({ name }) => columnFor(name, columns)));
  return columns.flatMap((column): ColumnSettings | [] => {
    const { name, role, type } = column;
    // A column of words is then empty, and is refused with the advice that fits.
    const words = type === 'numeric' ? {} : { strayText: 'missing' as const };
    if (used.has(column)) return { name, role: 'feature', type: 'numeric', weight: 1, ...words };
    return role === 'feature' ? { name, role: 'describe' } : [];
  });
}
