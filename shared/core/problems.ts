/** A fault the user can mend. Its message names the cause and is shown without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Refuses a flag or a setting. */
export function badOption(message: string): never {
  throw new InputError('bad-option', message);
}

export class Cancelled extends Error {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}
