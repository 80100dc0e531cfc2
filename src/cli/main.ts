import { createProgram } from './program.ts';

// A reader such as head may stop early.
process.stdout.on('error', () => process.exit());
void createProgram().parseAsync(process.argv, { from: 'node' });
