import { CommanderError } from 'commander';
import { unescapeWords } from '../../shared/flags/shell-words';
import { Cancelled, InputError } from '../../shared/core/problems';
import { printNote, tolerateClosedPipes } from './output/streams';
import { createProgram } from './program';

const EXIT = { fault: 1, badInput: 2, interrupted: 130 };

function exitCodeAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (error instanceof Cancelled) return EXIT.interrupted;
  if (error instanceof InputError) {
    printNote(`error: ${error.message}`);
    return EXIT.badInput;
  }
  printNote('error: Waggle met a fault of its own. Please report it, with these lines:');
  console.error(error);
  return EXIT.fault;
}

tolerateClosedPipes();
// The process ends by itself and not by `process.exit`, which would cut off a piped result.
createProgram(__dirname, process.argv)
  .parseAsync(unescapeWords(process.argv))
  .catch((error) => (process.exitCode = exitCodeAfter(error)));
