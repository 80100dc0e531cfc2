// Completion for zsh.
import type { Choices, Flag, Operand, Syntax, Tool } from './syntax.ts';

const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

const firstSentence = (doc: string): string => doc.replace(/\.( .*)?$/, '');

function action(choices?: Choices): string {
  if (choices === undefined) return ' ';
  if (choices === 'file') return '_files';
  if (choices === 'folder') return '_files -/';
  // No space after a setting's name, since its value follows.
  return choices[0]?.endsWith('=')
    ? `compadd -Q -S "" ${choices.join(' ')}`
    : `(${choices.join(' ')})`;
}

function flagSpec({ name, value, choices, repeats, doc }: Flag, operands: Operand[]): string {
  const position = operands.findIndex(({ flag }) => flag === name);
  const excluded = position < 0 ? '' : `(${operands[position]?.repeats ? '*' : position + 1})`;
  const start = `${excluded}${repeats ? '*' : ''}${name}`;
  const about = `[${firstSentence(doc).replace(/[\\[\]]/g, '\\$&')}]`;
  return value === undefined ? start + about : `${start}=${about}:${value}:${action(choices)}`;
}

function operandSpec({ name, choices, repeats }: Operand, index: number): string {
  // Without the guard, the hint for free text would keep a flag from being completed.
  const completer = choices === undefined ? ` _guard "^-*" ${name}` : action(choices);
  return `${repeats ? '*' : index + 1}:${name}:${completer}`;
}

const specs = ({ flags, operands }: Syntax): string[] =>
  [...flags.map((flag) => flagSpec(flag, operands)), ...operands.map(operandSpec)].map(quote);

const entryOf = ({ name, summary }: Syntax): string => quote(`${name}:${summary}`);

function caseOf(command: Syntax, shared: string[]): string {
  const { name, subcommands } = command;
  if (!subcommands)
    return `${name}) ${['_arguments :', ...shared, ...specs(command)].join(' \\\n\t\t\t')} ;;`;
  return `${name})
		flags+=(${specs(command).join(' \\\n\t\t\t')})
		subcommands=(${subcommands.map(entryOf).join(' \\\n\t\t\t')})
		state=
		_arguments -C : $flags '1:command:->command' '*::argument:->arguments' && return
		case $state:$words[1] in
		command:*) _describe command subcommands ;;
		${subcommands.map((one) => `arguments:${caseOf(one, shared)}`).join('\n\t\t')}
		esac
		;;`;
}

export function zshCompletion(tool: Tool): string {
  const { name, subcommands, sharesFlags } = tool;
  const cases = subcommands.map((command) => caseOf(command, sharesFlags ? ['$flags'] : []));
  const pattern = `(${subcommands.map((command) => command.name).join('|')})`;
  const dispatch = sharesFlags
    ? `_arguments -C : $flags '1:command:->command' '*::argument:->arguments' && return`
    : `if (( CURRENT > 2 )) && [[ $words[2] == ${pattern} ]]; then
	shift words
	(( CURRENT-- ))
	state=arguments
else
	(( CURRENT == 2 )) && _describe command subcommands && return
	_arguments : $flags ${tool.operands.map(operandSpec).map(quote).join(' ')} && return
fi`;
  return `#compdef ${name}
# Completion of ${name} for zsh. Generated: do not edit.

local curcontext=$curcontext context state state_descr line
local -A opt_args
local -a flags=(
	${specs({ ...tool, operands: [] }).join('\n\t')}
)
local -a subcommands=(
	${subcommands.map(entryOf).join('\n\t')}
)

${dispatch}

case $state in
command) _describe command subcommands ;;
arguments)
	case $words[1] in
		${cases.join('\n\t\t')}
	esac
	;;
*) return 1 ;;
esac
`;
}
