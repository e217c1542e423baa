import { defineConfig } from 'vitest/config';
import { END_TO_END } from '../../vitest.config';

export default defineConfig({
  test: {
    ...END_TO_END,
    name: 'packaged',
    // What packaging can break: threads and files inside the archive, the fuses, the arguments of a
    // launch, printing and the menus. The self-check takes both models through every export.
    include: [
      'test/packaged/*.test.ts',
      'test/e2e/{engine,hardening,offline,opening,pdf,window}.test.ts',
    ],
    globalSetup: 'test/packaged/package-app.ts',
  },
});
