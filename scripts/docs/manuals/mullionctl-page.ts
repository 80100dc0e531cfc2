import type { Command } from 'commander';
import { ExitStatus } from '../../../src/cli/exit-status.ts';
import { EXAMPLES } from '../../../src/cli/program.ts';
import type { FieldSpec } from '../../../src/common/call-spec.ts';
import { callSpecs } from '../../../src/common/calls.ts';
import * as roff from './roff.ts';
import type { Flag, Syntax, Tool } from './syntax.ts';

const { bold, italic, paragraph } = roff;

function describeFields({ wireName, fields }: FieldSpec): string[] {
  if (!fields) return [];
  return [
    paragraph(`${wireName.toUpperCase()} are words such as \`id=1,x=0 id=2,visible=false\`, or
      JSON. Their fields:`),
    ...fields.map((field) => roff.item(bold(field.wireName), field.doc)),
  ];
}

function describeCommand(command: Command, parent: Syntax, prefix = ''): string {
  const name = command.name();
  const { parameters = [], outputs = [] } = callSpecs.get(name) ?? {};
  const syntax = parent.subcommands?.find((one) => one.name === name) ?? parent;
  const replies = outputs.map(({ wireName }) => `\`${wireName}\``).join(', ');
  const own = roff.subsection(
    `${prefix}${name} ${command.usage().replace(/\[options\] ?/, '')}`.trim(),
    [
      ...command.description().split(/\n+/).map(paragraph),
      ...syntax.flags.map(roff.flagItem),
      ...parameters.flatMap(describeFields),
      ...(replies === '' ? [] : [paragraph(`The reply has ${replies}.`)]),
    ],
  );
  return [
    own,
    ...command.commands.map((one) => describeCommand(one, syntax, `${prefix}${name} `)),
  ].join('\n');
}

const allFlags = ({ flags, subcommands = [] }: Syntax): Flag[] => [
  ...flags,
  ...subcommands.flatMap(allFlags),
];

export function mullionctlPage(tool: Tool, program: Command, release: roff.Release): string {
  return roff.page(tool, release, {
    SYNOPSIS: [
      roff.verbatim([
        `${bold('mullionctl')} [${italic('OPTION')}]... ${italic('COMMAND')} [${italic('ARGUMENT')}]...`,
      ]),
    ],
    DESCRIPTION: [
      paragraph(`Makes one call to a running \`mullion\`(1) and prints the reply, or follows its
        events. A call has the name of its function in the C library. Its arguments go in the same
        order, or by name; those without a name fill, in order, the places that are left.`),
    ],
    OPTIONS: tool.flags.map(roff.flagItem),
    COMMANDS: program.commands.map((command) => describeCommand(command, tool)),
    ENVIRONMENT: [
      ...allFlags(tool).flatMap(({ name, doc }) => {
        const variable = /\$(\w+)/.exec(doc)?.[1];
        return variable === undefined
          ? []
          : roff.item(bold(variable), `The default of \`${name}\`.`);
      }),
      roff.item(bold('MULLION_FLEET_PASSWORD'), 'The password for the broker.'),
    ],
    'EXIT STATUS': roff.items({
      0: "The reply's code is 0 or more.",
      [ExitStatus.CALL_FAILED]: "The reply's code is negative.",
      [ExitStatus.WRONG_USAGE]: 'The command line is wrong.',
      [ExitStatus.NO_ANSWER]: 'Mullion, a box of a fleet or the broker did not answer.',
    }),
    EXAMPLES: [roff.examples(EXAMPLES)],
    'SEE ALSO': [paragraph('`mullion`(1)')],
  });
}
