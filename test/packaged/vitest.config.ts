import { defineConfig } from 'vitest/config';
import { END_TO_END } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...END_TO_END,
    name: 'packaged',
    include: ['test/packaged/*.test.ts', ...END_TO_END.include],
    // Packaging changes neither the command line nor what happens within a page. A package cannot
    // be given an answer before it starts, which the offer to recover needs.
    exclude: ['test/e2e/{cli-install,killed,accessibility,results-rows,*-step,*-dialog}.test.ts'],
    globalSetup: 'test/packaged/package-app.ts',
  },
});
