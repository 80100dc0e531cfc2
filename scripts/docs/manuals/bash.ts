// Completion for bash. It needs nothing of the bash-completion package, which only loads it.
import type { Choices, Syntax, Tool } from './syntax.ts';

const reply = (choices?: Choices): string =>
  typeof choices === 'object' ? `choices='${choices.join(' ')}'` : `kind=${choices ?? ''}`;

const keyOf = (operand: Syntax['operands'][number]): string => operand.flag ?? operand.name;

/** A flag that takes a value ends in "=", and an operand that repeats in "...". */
function describe({ flags, operands, subcommands = [] }: Syntax): string {
  const flagWords = flags.map(({ name, value }) => (value === undefined ? name : `${name}=`));
  const operandWords = operands.map((one) => keyOf(one) + (one.repeats ? '...' : ''));
  const commands = subcommands.map(({ name }) => name).join(' ');
  return `flags+=' ${flagWords.join(' ')} ' operands=(${operandWords.join(' ')}) commands='${commands}'`;
}

/** Each command by its path, such as /fleet/list, after its own subcommands. */
const byPath = (commands: Syntax[] = [], parent = ''): [string, Syntax][] =>
  commands.flatMap((command) => {
    const path = `${parent}/${command.name}`;
    return [...byPath(command.subcommands, path), [path, command]];
  });

function valueCases(pattern: string, { flags, operands }: Syntax): string[] {
  const entries = new Map([
    ...operands.map((operand) => [keyOf(operand), operand.choices] as const),
    ...flags.map(({ name, choices }) => [name, choices] as const),
  ]);
  return [...entries]
    .filter(([, choices]) => choices !== undefined)
    .map(([key, choices]) => `${pattern}:${key}) ${reply(choices)} ;;`);
}

export function bashCompletion(tool: Tool): string {
  const { name, subcommands, sharesFlags } = tool;
  const syntaxCases = byPath(subcommands).map(
    ([path, command]) => `${path}) ${describe(command)} ;;`,
  );
  const values = [
    ...byPath(subcommands).flatMap(([path, command]) =>
      valueCases(command.subcommands ? `${path}*` : path, command),
    ),
    ...valueCases(sharesFlags ? '*' : "''", tool),
  ];
  return `# Completion of ${name} for bash. Generated: do not edit.

_${name}_enter() {
	${sharesFlags ? 'command+=/$1' : "command+=/$1 flags=''"}
	case $command in
	${syntaxCases.join('\n\t')}
	esac
}

_${name}_values() {
	case $command:$1 in
	${values.join('\n\t')}
	esac
}

_${name}() {
	local commands command='' flags='' operands=() words=() word awaited='' named=' ' count=0
	local choices='' kind='' current line=\${COMP_LINE:0:COMP_POINT}
	${describe(tool)}

	# COMP_WORDS is also split at each = and :, which URLs and settings have.
	local pattern='^[[:space:]]*((\\\\.|"[^"]*"|'"'[^']*'"'|[^[:space:]\\"'"'"'])+)[[:space:]]'
	while [[ $line =~ $pattern ]]; do
		words+=("\${BASH_REMATCH[1]}")
		line=\${line:\${#BASH_REMATCH[0]}}
	done
	current=\${line#"\${line%%[![:space:]]*}"}

	for word in "\${words[@]:1}"; do
		if [[ $awaited ]]; then
			awaited=''
		elif [[ $word == --* ]]; then
			named+="\${word%%=*} "
			[[ $flags != *" $word= "* ]] || awaited=$word
		elif [[ $commands && " $commands " == *" $word "* ]]; then
			_${name}_enter "$word"
		else
			count=$((count + 1)) commands=''
		fi
		${sharesFlags ? '' : "commands=''"}
	done

	if [[ $awaited ]]; then
		_${name}_values "$awaited"
	elif [[ $current == --*=* ]]; then
		_${name}_values "\${current%%=*}"
		current=\${current#*=}
	elif [[ $current == -* ]]; then
		choices=\${flags//=/}
	elif [[ $commands ]]; then
		choices=$commands
	else
		for word in "\${operands[@]}"; do
			[[ $named != *" \${word%...} "* ]] || continue
			if [[ $word == *... ]] || ((count-- == 0)); then
				_${name}_values "\${word%...}"
				break
			fi
		done
	fi

	COMPREPLY=()
	case $kind in
	file) compopt -o default ;;
	folder) compopt -o dirnames ;;
	*) mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current") ;;
	esac
	[[ \${COMPREPLY[0]-} != *= ]] || compopt -o nospace
}

complete -F _${name} ${name}
`.replace(/^\t+\n/gm, '');
}
