// mullionctl's commands, read from the program itself, whose calls come from the proto.
import type { Command } from 'commander';
import { flagOf, KEY_NAMES, shortName } from '../../../src/cli/arguments.ts';
import type { FieldSpec } from '../../../src/common/call-spec.ts';
import { callSpecs } from '../../../src/common/calls.ts';
import { EVENTS } from '../../../src/common/events.ts';
import { HELP, type Choices, type Flag, type Operand, type Syntax, type Tool } from './syntax.ts';

const distinct = (names: string[]): string[] => [...new Set(names.map(shortName))];
const CATEGORIES = distinct(EVENTS.map(({ categoryName }) => categoryName));
const EVENT_NAMES = distinct(EVENTS.map(({ name }) => name));

const NAMED_NUMBERS: Record<string, Choices> = {
  key: [...KEY_NAMES.keys()],
  category: CATEGORIES,
  eventId: EVENT_NAMES,
};

/** Operands that are no field of a request. */
const OWN_OPERANDS: Record<string, Operand> = {
  screenshot: { name: 'FILE', choices: 'file' },
  thumbnail: { name: 'FILE', choices: 'file' },
  call: { name: 'CALL', choices: [...callSpecs.keys()] },
  set: { name: 'FILE', choices: 'file' },
  keygen: { name: 'NAME', choices: 'file' },
  events: { name: 'NAME', choices: distinct([...CATEGORIES, ...EVENT_NAMES]), repeats: true },
};

function choicesOf({ name, type }: FieldSpec): Choices | undefined {
  if (type === 'bool') return ['true', 'false'];
  return type === 'int64' ? NAMED_NUMBERS[name] : undefined;
}

function operandsOf(command: Command): Operand[] {
  const own = OWN_OPERANDS[command.name()];
  const fields = (callSpecs.get(command.name())?.parameters ?? []).map((field) => ({
    name: field.wireName.toUpperCase(),
    choices: choicesOf(field),
    repeats: field.repeated,
    flag: flagOf(field),
  }));
  return own ? [own, ...fields] : fields;
}

function flagsOf(command: Command): Flag[] {
  const operands = operandsOf(command);
  return command.options.map(({ long = '', flags, description }) => {
    const value = /<(.*)>/.exec(flags)?.[1];
    const choices = value === 'path' ? 'file' : operands.find(({ flag }) => flag === long)?.choices;
    return { name: long, value, choices, doc: description };
  });
}

const syntaxOf = (command: Command): Syntax => ({
  name: command.name(),
  summary: command.summary(),
  flags: flagsOf(command),
  operands: operandsOf(command),
  subcommands: command.commands.length > 0 ? command.commands.map(syntaxOf) : undefined,
});

export function mullionctlSyntax(program: Command): Tool {
  return {
    name: program.name(),
    summary: 'make any call of the Mullion API',
    flags: [...flagsOf(program), HELP],
    operands: [],
    sharesFlags: true,
    subcommands: program.commands.map(syntaxOf),
  };
}
