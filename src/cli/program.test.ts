import { expect, test } from 'vitest';
import { callSpecs } from '../common/calls.ts';
import { createProgram } from './program.ts';

const program = createProgram();

test.each([...callSpecs.values()])('$name has its help', ({ name, doc, parameters }) => {
  expect(program.helpInformation()).toContain(`  ${name} `);
  const command = program.commands.find((one) => one.name() === name)!;
  const help = command.helpInformation().replace(/\s+/g, ' ');
  for (const text of [doc, ...parameters.map((parameter) => parameter.doc)])
    expect(help).toContain(text);
});
