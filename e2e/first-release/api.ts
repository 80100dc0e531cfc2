// Lists what a program can rely on, as lines of `owner: fact; fact`.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import ts from 'typescript';
import { mullionSyntax } from '../../scripts/docs/manuals/mullion-syntax.ts';
import { ROOT } from '../../scripts/launch.ts';
import { createProgram } from '../../src/cli/program.ts';

const line = (owner: string, facts: string[]) => `${owner}: ${facts.join('; ')}`;
const output = (command: string, args: string[], input?: string) =>
  execFileSync(command, args, { input, encoding: 'utf8' });
const captures = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(([, ...parts]) => parts);

function describeProto(item): string[] {
  const name = `proto ${item.fullName.slice(1)}`;
  const facts = [
    ...(item.fieldsArray ?? []).map(
      (field) => `${field.repeated ? 'repeated ' : ''}${field.type} ${field.name} = ${field.id}`,
    ),
    ...Object.entries(item.values ?? {}).map(([key, value]) => `${key} = ${value}`),
    ...(item.methodsArray ?? []).map(
      (rpc) => `${rpc.name}(${rpc.requestType}) ${rpc.responseType}`,
    ),
  ];
  const nested = (item.nestedArray ?? []).flatMap(describeProto);
  return facts.length > 0 ? [line(name, facts), ...nested] : nested;
}

/** A member's place in its struct counts, since a program may not be compiled again. */
function describeC(scratch: string): string[] {
  const header = `${ROOT}native/client/include/webBrowserApi.h`;
  const [prototypes, printer] = [join(scratch, 'prototypes'), join(scratch, 'printer')];
  const code = output('gcc', ['-std=c11', '-E', '-P', header]).replace(/\s+/g, ' ');
  const constants = captures(code, /enum \w* ?\{([^}]*)\}/g)
    .flatMap(([body]) => body.match(/(?<=^ |, )\w+/g)!)
    .map((name) => `printf("${name} = %ld\\n", (long)${name});`);
  const source = `#include <stdio.h>\n#include "${header}"\nint main(void) { ${constants.join('')} }`;
  output('gcc', ['-std=c11', '-aux-info', prototypes, '-o', printer, '-xc', '-'], source);
  const library = `${ROOT}build/native/client/libwebbrowserapi.so`;
  const symbols = captures(output('nm', ['-D', '--defined-only', library]), / T (\w+)/g).flat();
  const macros = /^#define ((?:WB_|RPCZ)\w*_INIT|(?:WB_|RPCZ)\w+ .*)/gm;
  return [
    line('C library', captures(output('readelf', ['-d', library]), /soname: \[(.*)\]/g).flat()),
    line('C constants', output(printer, []).trim().split('\n')),
    line(
      'C macros',
      captures(output('gcc', ['-E', '-dM', header]), macros)
        .flat()
        .sort(),
    ),
    line('C callbacks', captures(code, /typedef (void \(\*[^;]*)/g).flat()),
    ...captures(code, /(struct wb\w+) \{([^}]*); \}/g).map(([name, body]) =>
      line(
        `C ${name}`,
        body.split(';').map((member, place) => place + member),
      ),
    ),
    ...captures(readFileSync(prototypes, 'utf8'), /extern (.*?)(\w+) (\(.*\));/g)
      .filter(([, name]) => symbols.includes(name))
      .map(([result, name, parameters]) => line(`C ${name}`, [result + parameters])),
  ];
}

function describeTypeScript(): string[] {
  const file = join(import.meta.dirname, 'exports.ts');
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const program = ts.createProgram([file], options);
  const checker = program.getTypeChecker();
  const PLAIN = ts.TypeFlags.NumberLike | ts.TypeFlags.StringLike | ts.TypeFlags.BooleanLike;
  const isPublic = ({ name, valueDeclaration: at }: ts.Symbol) =>
    !/^(#|__@|prototype$)/.test(name) &&
    !at?.getSourceFile().fileName.includes('/node_modules/') &&
    !(at && ts.getCombinedModifierFlags(at) & ts.ModifierFlags.NonPublicAccessibilityModifier);

  function factsOf(type: ts.Type, depth: number): string[] {
    if (type.isUnion() && type.types.every((one) => one.isStringLiteral()))
      return type.types.map((one) => checker.typeToString(one));
    return type
      .getProperties()
      .filter(isPublic)
      .flatMap((member) => {
        const own = checker.getNonNullableType(checker.getTypeOfSymbol(member));
        if (own.flags & PLAIN) return `${member.name} ${checker.typeToString(own)}`;
        const inner = depth > 1 ? factsOf(own, depth - 1) : [];
        return [member.name, ...inner.map((fact) => `${member.name}.${fact}`)];
      });
  }

  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  return checker.getExportsOfModule(module).map((name) => {
    const symbol = name.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name;
    const depth = name.name === 'Details' ? 2 : 1;
    const as = (kind: 'Value' | 'Type', typeOf: (symbol: ts.Symbol) => ts.Type) =>
      symbol.flags & ts.SymbolFlags[kind] ? [`(${kind})`, ...factsOf(typeOf(symbol), depth)] : [];
    return line(`TypeScript ${name.name}`, [
      ...as('Value', checker.getTypeOfSymbol),
      ...as('Type', checker.getDeclaredTypeOfSymbol),
    ]);
  });
}

function describeFlags(): string[] {
  const [mullion, mullionctl] = [mullionSyntax(), createProgram()];
  return [
    ...[mullion, ...mullion.subcommands].map(({ name, flags }) =>
      line(
        `flags of ${name}`,
        flags.map((flag) => flag.name),
      ),
    ),
    // A call's flags are in the order of its arguments.
    ...[mullionctl, ...mullionctl.commands].map((command) =>
      line(`flags of ${command.name()}`, [
        '--help',
        ...command.options.map(({ long }, at) => (command.parent ? `${at} ${long}` : long!)),
      ]),
    ),
  ];
}

export function describeApi(scratch: string): string[] {
  const protos = ['rpcz', 'webbrowser'].map((name) => `${ROOT}proto/${name}.proto`);
  return [
    ...describeProto(new protobuf.Root().loadSync(protos, { keepCase: true })),
    ...describeC(scratch),
    ...describeTypeScript(),
    ...describeFlags(),
  ];
}
