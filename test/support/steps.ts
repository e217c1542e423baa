import { expect } from 'vitest';
import { userOf } from './window';

/** The Data step's list in the user's terms. */
export function stepsOf(app) {
  const user = userOf(app);
  const items = app.page
    .getByRole('list', { name: 'Steps that build the cohort' })
    .getByRole('listitem');
  const steps = {
    /** Opens the form of this title, choosing these files if it asks for some. */
    async begin(title, paths) {
      if (paths) await app.answerOpen(paths);
      await user.button('Add a step…').click();
      await user.dialog.getByRole('button', { name: title }).click();
    },

    /** Applies the open form, once it says what it would leave. */
    async apply(leaves) {
      await user.dialog.getByText(`Leaves ${leaves}`).waitFor();
      await user.button('Apply').click();
      await user.dialog.waitFor({ state: 'detached' });
    },

    expectList: () => expect.poll(() => items.allInnerTexts()),
  };
  return steps;
}
