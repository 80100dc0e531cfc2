"""How a call of the proto becomes a C function. docs/c-library.md has these rules for users."""
import re
from typing import NamedTuple

from proto import Field, Unsupported

# These need structs, callbacks or state. Each has its declaration in webBrowserApi.h, its function
# in a *-calls.c and its command in tools/commands.c.
HAND_WRITTEN = '''
    newWidget newWidgetFullScreen applyScene setWorkspace getScene screenshot sendKeyEvent
    setVideoState subscribeToEventService unsubscribeFromEventService registerOnEvent
    unregisterEvent notifyEvent pollEvents getHealth deleteUserData thumbnail
'''.split()


class Type(NamedTuple):
    c: str
    # What testApiClient reads the argument as: a kind of tools/arguments.c, and a macro.
    kind: str = ''
    read: str = 'NUMBER'
    # The value for the request, with {} for the parameter.
    to_wire: str = '{}'
    # What a caller passes for an optional argument that it does not want to give.
    left_out: str = 'WB_UNCHANGED'
    # The library sends that value too, and does not leave the field out.
    always_sent: bool = False


UNSIGNED = Type('unsigned long', to_wire='to_wire({})')
SIGNED = Type('long')
DOUBLE = Type('double', 'real', 'REAL')
BOOL = Type('bool', 'bool')
STRING = Type('const char *', 'text', 'TEXT', left_out='NULL')
STRINGS = Type('const char *const *', 'text')

SCALARS = {'int64': UNSIGNED, 'double': DOUBLE, 'bool': BOOL}
REQUIRED = {**SCALARS, 'string': STRING, 'repeated string': STRINGS}
OPTIONAL = {**REQUIRED, 'int64': SIGNED, 'bool': Type('long', 'bool', to_wire='{} != 0')}
OUTPUTS = {**SCALARS, 'string': Type('char *'), 'repeated string': Type('char *')}
SIGNED_MARKER = 'C: long'

# Arguments that were released with another type than the rules give.
RELEASED = {
    'SetOpacityRequest.opacity': Type('unsigned char', 'byte'),
    'SendKeyRequest.key': Type('unsigned char', 'key'),
    'SendUtf8CharRequest.utf8_char': STRING._replace(to_wire='to_bytes({})'),
    'EvaluateRequest.timeout_ms': UNSIGNED._replace(left_out='0'),
    'SetVirtualKeyboardRequest.recenter': BOOL._replace(left_out='true', always_sent=True),
    'InterceptKeysRequest.releases': BOOL._replace(left_out='false', always_sent=True),
    'SetScreenZoomRequest.factor': DOUBLE._replace(kind='factor'),
    'SetPageZoomRequest.factor': DOUBLE._replace(kind='factor'),
}
# The fixed calls take a signed number as an unsigned long. The cast restores its sign at any width.
FIXED_SIGNED = Type('unsigned long', to_wire='(long){}')

# The keywords of C and C++ that could name a field, and names that the wrappers use.
RESERVED = '''
    and asm auto bool break case catch char class const continue default delete do double else enum
    explicit export extern false float for friend goto if inline int long mutable namespace new not
    operator or private protected public register restrict return short signed static struct switch
    template this throw true try union unsigned using virtual void volatile while
    base call free i outcome
'''.split()


class Parameter(NamedTuple):
    name: str
    field: Field
    type: Type


def camel_case(name):
    return re.sub(r'_(id$|[a-z\d])', lambda match: match[1].upper(), name)


def type_of(call, field, types, is_fixed):
    def refuse(reason):
        raise Unsupported(f'{call.name}: the field "{field.type} {field.name}" {reason}.')

    if field.name in RESERVED or not re.fullmatch(r'[a-z][a-z\d_]{0,62}', field.name):
        refuse('needs another name: in snake_case, and no word that C, C++ or the wrapper uses')
    if types is not OUTPUTS and f'{call.request}.{field.name}' in RELEASED:
        return RELEASED[f'{call.request}.{field.name}']
    if field.marker.startswith('C:'):
        if (field.marker, field.type) != (SIGNED_MARKER, 'int64'):
            refuse(f'has a wrong marker; the only one is "// {SIGNED_MARKER}", for an int64')
        return FIXED_SIGNED if is_fixed else SIGNED
    if field.type not in types:
        refuse(
            f'has no C form. Use one of {", ".join(types)}; or write the C function yourself, and '
            'add the call to HAND_WRITTEN in native/client/generator/mapping.py'
        )
    return types[field.type]


class Function:
    """A call as C has it. One of the fixed API keeps its name, and any other gets "wb"."""

    def __init__(self, call, is_fixed):
        self.call = call
        self.is_fixed = is_fixed
        self.name = call.name if is_fixed else f'wb{call.name[0].upper()}{call.name[1:]}'
        self.arguments, self.outputs = [], []
        for field in call.arguments:
            type = type_of(call, field, OPTIONAL if field.optional else REQUIRED, is_fixed)
            self.arguments.append(Parameter(camel_case(field.name), field, type))
        for field in call.outputs:
            is_taken = any(field.name == other.name for other in call.arguments)
            name = camel_case(field.name) + ('Out' if is_taken else '')
            self.outputs.append(Parameter(name, field, type_of(call, field, OUTPUTS, is_fixed)))
