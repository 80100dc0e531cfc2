"""Reads the calls of webbrowser.proto, with their comments. protoc checks the syntax."""
import re
from typing import NamedTuple

STATEMENT = re.compile(
    r'(?P<above>(?:\s*//.*\n)*)\s*(?P<code>[^;{}]*)(?P<end>[;{}])(?:[ \t]*//(?P<beside>.*))?'
)
RPC = re.compile(r'rpc (\w+) ?\( ?(\w+) ?\) ?returns ?\( ?(\w+) ?\)')
FIELD = re.compile(r'(optional|repeated) ([\w.]+) (\w+) ?= ?\d+')
OPTIONAL = 'Optional. '


class Unsupported(Exception):
    """The proto has something that C code cannot be generated for."""


class Statement(NamedTuple):
    code: str
    above: str
    beside: str
    children: list


class Field(NamedTuple):
    name: str
    # As 'int64' or 'repeated string'.
    type: str
    optional: bool
    doc: str
    # The comment on the field's own line.
    marker: str


class Call(NamedTuple):
    name: str
    doc: str
    request: str
    reply: str
    arguments: list
    outputs: list


def read_block(matches):
    block = []
    for match in matches:
        if match['end'] == '}':
            break
        comment = re.sub(r'(?m)^\s*//', '', match['above'].split('\n\n')[-1])
        texts = [' '.join(text.split()) for text in (match['code'], comment, match['beside'] or '')]
        block.append(Statement(*texts, read_block(matches) if match['end'] == '{' else []))
    return block


def parse(pattern, statement, owner):
    match = pattern.fullmatch(statement.code)
    if not match:
        raise Unsupported(f'{owner}: cannot read "{statement.code}".')
    return match.groups()


def read_calls(text):
    blocks = {one.code: one.children for one in read_block(STATEMENT.finditer(text))}

    def fields_of(message):
        if f'message {message}' not in blocks:
            raise Unsupported(f'There is no message {message}.')
        for one in blocks[f'message {message}']:
            label, type, name = parse(FIELD, one, message)
            type = f'repeated {type}' if label == 'repeated' else type
            yield Field(name, type, one.above.startswith(OPTIONAL), one.above, one.beside)

    for one in blocks['service WebBrowser']:
        name, request, reply = parse(RPC, one, 'WebBrowser')
        outputs = list(fields_of(reply))
        start = [(field.type, field.name) for field in outputs[:2]]
        if start != [('int32', 'code'), ('string', 'message')]:
            raise Unsupported(f'{reply} must start with code and message, as Reply does.')
        yield Call(name, one.above, request, reply, list(fields_of(request)), outputs[2:])
