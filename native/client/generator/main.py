"""Writes the C library's wrappers, their header, and testApiClient's table of commands.

Usage: main.py PROTO API_HEADER OUT_HEADER OUT_SOURCE OUT_COMMANDS

It is Python with no packages, since Meson is all that every build of native/ has.
"""
import re
import sys
import textwrap
from pathlib import Path

from mapping import HAND_WRITTEN, STRINGS, Function
from proto import Unsupported, read_calls

NOTICE = '/* Generated from proto/webbrowser.proto. Do not edit. */\n'
HEADER = '''\
/* The added calls with plain arguments. Include webBrowserApi.h, which includes this. */
#ifndef MULLION_WEB_BROWSER_CALLS_H
#define MULLION_WEB_BROWSER_CALLS_H

%s
#endif
'''
WIDTH = 100
# How testApiClient prints an output.
PRINTED = {
    'unsigned long': '"%lu", {}',
    'long': '"%ld", {}',
    'double': '"%.15g", {}',
    'bool': '"%s", {} ? "true" : "false"',
    'char *': '"%s", {}',
}


def declare(type, name):
    return type + name if type.endswith('*') else f'{type} {name}'


def is_string(parameter):
    return parameter.field.type == 'string'


def is_allocated(output):
    return output.type.c == 'char *'


def read_output(function, output):
    reply, name = f'((Webbrowser__{function.call.reply} *)wire_reply)', output.field.name
    if is_string(output):
        return f'strdup(or_empty({reply}->{name}))'
    if is_allocated(output):
        return f'join_lines({reply}->{name}, {reply}->n_{name})'
    return f'{reply}->{name}'


def signature(function, separator):
    parameters = []
    for name, _, type in function.arguments:
        parameters.append(declare(type.c, name))
        if type is STRINGS:
            parameters.append(f'size_t {name}Count')
    parameters += [declare(type.c, f'*{name}') for name, _, type in function.outputs]
    start = f'enum WBRETURNCODES{separator}{function.name}('
    line = start + ', '.join(parameters or ['void'])
    indent = ' ' * len(start.split('\n')[-1])
    return (line if len(line) < WIDTH - 1 else start + f',\n{indent}'.join(parameters)) + ')'


def body(lines):
    return '{\n' + textwrap.indent('\n'.join(lines), '\t') + '\n}\n'


def declaration(function):
    paragraphs = [function.call.doc]
    for name, field, type in function.arguments:
        can_leave_out = field.optional and not type.always_sent and type is not STRINGS
        doc = field.doc if can_leave_out else field.doc.replace('Optional. ', '')
        paragraphs.append(f'{name}: {doc}' + f' {type.left_out} leaves it out.' * can_leave_out)
    for output in function.outputs:
        doc = output.field.doc + ' Each is a line.' * output.field.type.startswith('repeated')
        doc += ' free() it.' * is_allocated(output)
        paragraphs.append(f'{output.name}: Set on SUCCESS. {doc}')
    lines = []
    for index, text in enumerate(paragraphs):
        text = re.sub(r'(?<=\*)(?=/)|(?<=/)(?=\*)', ' ', text)
        first, rest = (' *   ', ' *     ') if index else (' * ', ' * ')
        lines += textwrap.wrap(text, WIDTH, initial_indent=first, subsequent_indent=rest)
    return '\n'.join(['/*', *lines, ' */', signature(function, ' ') + ';\n'])


def set_argument(argument):
    name, field, type = argument
    if type is STRINGS:
        yield f'for (size_t i = 0; i < {name}Count; i++) {{'
        yield f'\tREQUIRE({name});\n\tREQUIRE({name}[i]);\n}}'
        yield f'wire_request.{field.name} = (char **){name};'
        yield f'wire_request.n_{field.name} = {name}Count;'
        return
    if type.c.endswith('*') and not field.optional:
        yield f'REQUIRE({name});'
    if is_string(argument):
        yield f'wire_request.{field.name} = (char *){name};'
        return
    guard = f'if ({name} != {type.left_out})\n\t' if field.optional and not type.always_sent else ''
    yield f'{guard}SET(wire_request, {field.name}, {type.to_wire.format(name)});'


def wrapper_lines(function):
    """Each local has an underscore in its name, which no parameter has."""
    call = function.call
    strings = [output.name for output in function.outputs if is_allocated(output)]
    initializer = re.sub(r'(?<=[^A-Z])(?=[A-Z])', '_', call.request).upper()
    yield f'Webbrowser__{call.request} wire_request = WEBBROWSER__{initializer}__INIT;\n'
    yield from (f'if ({name})\n\t*{name} = NULL;' for name in strings)
    for argument in function.arguments:
        yield from set_argument(argument)
    if not function.outputs:
        yield f'return call("{call.name}", &wire_request.base);'
        return
    yield from (f'REQUIRE({output.name});' for output in function.outputs)
    yield '\nProtobufCMessage *wire_reply;'
    yield f'code_t call_code = call_for_reply("{call.name}", &wire_request.base, &wire_reply);\n'
    yield f'if (call_code{" < 0" * (call.reply == "IdReply")})\n\treturn call_code;'
    yield from (f'*{one.name} = {read_output(function, one)};' for one in function.outputs)
    yield 'message_free(wire_reply);'
    if strings:
        yield f'if ({" || ".join(f"!*{name}" for name in strings)}) {{'
        yield from (f'\tfree(*{name});\n\t*{name} = NULL;' for name in strings)
        yield '\treturn outcome_no_memory();\n}'
    yield 'return call_code;'


def definition(function):
    return signature(function, '\n') + '\n' + body(wrapper_lines(function))


def command(function):
    """The tool's locals are numbered, so that no field's name can clash with another name."""
    name, parameters, passed, lines, lists, results = function.call.name, [], [], [], [], []
    for index, (_, field, type) in enumerate(function.arguments):
        parameters.append('?' * field.optional + field.name + f':{type.kind}' * bool(type.kind))
        value = f'{type.read}({index})'
        if type is STRINGS:
            lists.append(f'list{index}')
            lines.append(f'struct list *list{index} = split_list(TEXT_OR({index}, ""));')
            value = f'list{index}->items, list{index}->count'
        elif field.optional:
            value = f'values[{index}].is_given ? {value} : {type.left_out}'
        passed.append(value)
    for index, (_, field, type) in enumerate(function.outputs):
        lines.append(f'{declare(type.c, f"output{index}")} = 0;')
        passed.append(f'&output{index}')
        printed = PRINTED[type.c].format(f'output{index}')
        results.append(f'if (code == WB_API_SUCCESS)\n\tadd_output({printed});')
        results += [f'free(output{index});'] * (type.c == 'char *')
    run = f'{function.name}({", ".join(passed)})'
    if lists:
        run = f'{" && ".join(lists)} ? {run} : WB_API_ERR_LOW_ON_MEMORY'
    lines += [f'enum WBRETURNCODES code = {run};\n', *results, *(f'free({one});' for one in lists)]
    return (
        f'_Static_assert({len(parameters)} <= MAX_PARAMETERS, "{name} has too many arguments");\n'
        f'COMMAND({name}, "{" ".join(parameters)}")\n{body([*lines, "return code;"])}'
    )


def generate(proto, api_header):
    calls = list(read_calls(proto))
    fixed = re.findall(r'^enum WBRETURNCODES (\w+)\(', api_header, re.M)
    functions = [Function(one, one.name in fixed) for one in calls if one.name not in HAND_WRITTEN]
    table = body([*(f'&{call.name}_command,' for call in calls), 'NULL,']).rstrip()
    table = f'static const struct command *const commands[] = {table};\n'
    return [
        HEADER % '\n'.join(declaration(one) for one in functions if not one.is_fixed),
        '\n'.join(['#include <stdlib.h>\n\n#include "call.h"\n', *map(definition, functions)]),
        '\n'.join([*map(command, functions), table]),
    ]


def main(proto, api_header, *outputs):
    try:
        texts = generate(Path(proto).read_text('utf-8'), Path(api_header).read_text('utf-8'))
    except Unsupported as error:
        sys.exit(f'{Path(proto).name}: error: {error}')
    for path, text in zip(outputs, texts):
        Path(path).write_text(NOTICE + text, 'utf-8')


main(*sys.argv[1:])
