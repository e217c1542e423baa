/** Text that is equal for equal settings, whatever the order of their keys. */
export function settingsKey(settings: unknown): string {
  return JSON.stringify(settings, (_key, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

export function sameSettings(first: unknown, second: unknown): boolean {
  return settingsKey(first) === settingsKey(second);
}

/** A list with nothing in it is left out of the settings. */
export const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);

/** Without the fields that are undefined, which would overwrite others in a spread. */
export const definedFields = <Fields extends object>(fields: Fields) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
