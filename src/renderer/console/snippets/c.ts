// A call as lines of C. A test compiles and runs one for every call of the proto.
import type { CallSpec, FieldSpec } from '../../../common/call-spec.ts';
import { events } from '../../../generated/api.ts';
import { givenIn, type Arguments, type Value } from './arguments.ts';
import { findUnfitForC } from './unfit.ts';

/** The fixed API's functions have their call's name. An added call has it after "wb". */
const UNPREFIXED = `newWidget newWidgetFullScreen deleteWidget setPositionAbsolute setSizeAbsolute
  setVisibility setOpacity setFullScreen setFocus setURL isLoaded setCursorAbsolute
  setCursorRelative clickCursorAbsolute clickCursorRelative setCursorState sendKey sendUTF8Char
  unsubscribeFromEventService newComponent setLocationBarVisibility setHistoryNavigationVisibility
  setMenuVisibility startWidi stopWidi`.split(/\s+/);

const ESCAPES: Record<string, string> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\t': '\\t',
  '?': '\\?',
};
const ACTIONS = ['press', 'down', 'up'];
const MODIFIERS = ['Shift', 'Control', 'Alt', 'Meta'];

type Writer = (request: Arguments, spec: CallSpec) => string[];

function literal(value: Value | undefined, otherwise = '0'): string {
  if (value === undefined) return otherwise;
  if (value === Infinity) return 'INFINITY';
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return value.toExponential();
  if (typeof value !== 'string') return JSON.stringify(value);
  const escape = (character: string): string =>
    ESCAPES[character] ?? `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  // A second question mark could start a trigraph.
  return `"${value.replace(/["\\]|(?<=\?)\?|[^ -~\u0080-\uffff]/g, escape)}"`;
}

const call = (name: string, ...args: string[]): string => `${name}(${args.join(', ')});`;

const prefixed = (name: string): string => `wb${name.charAt(0).toUpperCase()}${name.slice(1)}`;

const assignments = (target: string, fields: Arguments): string[] =>
  givenIn(fields).map(([name, value]) => `${target}.${name} = ${literal(value)};`);

function eventOf({ category, eventId }: Arguments): string[] {
  const ofCategory = events.filter((event) => event.category === category);
  return [
    ofCategory[0]?.categoryName ?? literal(category),
    ofCategory.find((event) => event.eventId === eventId)?.name ??
      literal(eventId, 'WB_ALL_EVENTS'),
  ];
}

/** The released functions whose optional argument has its own value for "not given". */
const LEFT_OUT: Record<string, string | undefined> = {
  'evaluate.timeoutMs': '0',
  'interceptKeys.releases': 'false',
};

const OUTPUT_TYPES: Record<string, string | undefined> = { double: 'double', bool: 'bool' };

function declareOutput({ name, type, signed }: FieldSpec): string {
  if (type === 'string') return `char *${name} = NULL;`;
  return `${OUTPUT_TYPES[type] ?? (signed ? 'long' : 'unsigned long')} ${name};`;
}

/** A generated function, by the rules of native/client/generator/mapping.py. */
const plain: Writer = (request, { name, parameters, outputs }) => {
  const lists: string[] = [];
  const args = parameters.flatMap((field) => {
    const value = request[field.name];
    const leftOut = field.type === 'string' ? 'NULL' : 'WB_UNCHANGED';
    if (!field.repeated) return literal(value, LEFT_OUT[`${name}.${field.name}`] ?? leftOut);
    const items = ((value ?? []) as string[]).map((item) => literal(item));
    if (items.length === 0) return ['NULL', '0'];
    const list = outputs.some((one) => one.name === field.name) ? `${field.name}In` : field.name;
    lists.push(`const char *${list}[] = { ${items.join(', ')} };`);
    return [list, literal(items.length)];
  });
  const cName = UNPREFIXED.includes(name) ? name : prefixed(name);
  return [
    ...lists,
    ...outputs.map(declareOutput),
    call(cName, ...args, ...outputs.map((output) => `&${output.name}`)),
    ...outputs.filter(({ type }) => type === 'string').map((output) => call('free', output.name)),
  ];
};

const newWidget: Writer = (request, spec) => {
  const required = spec.parameters.filter(({ optional }) => !optional);
  const options = {
    ...request,
    ...Object.fromEntries(required.map(({ name }) => [name, undefined])),
  };
  if (givenIn(options).length === 0) return plain(request, { ...spec, parameters: required });
  return [
    'unsigned long id;',
    'struct wbWidgetOptions options = WB_WIDGET_OPTIONS_INIT;',
    ...assignments('options', options),
    call(
      prefixed(spec.name),
      ...required.map(({ name }) => literal(request[name])),
      '&options',
      '&id',
    ),
  ];
};

const motionOf = ({ durationMs, easing }: Arguments): string[] => [
  literal(durationMs),
  literal(easing, 'NULL'),
  'NULL',
];

const SUBSCRIBING = [
  "/* The library takes only a subscriber that this program has made, and not the form's. */",
  'unsigned long subscriber;',
  'subscribeToEventService(&subscriber, "");',
];

const registering = (request: Arguments): string[] => [
  ...SUBSCRIBING,
  '/* Define void onEvent(const struct wbEvent *event, void *user) above this function. */',
  call('wbRegisterOnEvent', 'subscriber', ...eventOf(request), 'onEvent', 'NULL'),
];

const noteFilledIn = (fields: Arguments): string[] =>
  givenIn(fields).map(([name]) => `/* The library chooses ${name} by itself. */`);

/** The hand-written functions. */
const WRITERS: Record<string, Writer | undefined> = {
  newWidget,
  newWidgetFullScreen: newWidget,

  deleteUserData: ({ profile }) => [
    profile === undefined ? call('deleteUserData') : call('wbDeleteProfileData', literal(profile)),
  ],

  getScene: () => ['struct wbScene *scene = NULL;', 'wbGetScene(&scene);', 'wbFreeScene(scene);'],
  getHealth: () => [
    'struct wbHealth *health = NULL;',
    'wbGetHealth(&health);',
    'wbFreeHealth(health);',
  ],

  screenshot: () => [
    'unsigned char *png = NULL;',
    'size_t size;',
    'wbScreenshot(&png, &size);',
    'free(png);',
  ],

  thumbnail: ({ width }) => [
    'unsigned char *jpeg = NULL;',
    'size_t size;',
    call('wbThumbnail', literal(width), '&jpeg', '&size'),
    'free(jpeg);',
  ],

  sendKeyEvent({ key, action = 'press', modifiers = [] }) {
    const [word, names] = [action as string, modifiers as string[]];
    const isAction = ACTIONS.includes(word);
    const areModifiers = names.every((name) => MODIFIERS.includes(name));
    const bits = names.map((name) => `WB_MODIFIER_${name.toUpperCase()}`).join(' | ') || '0';
    const line = call(
      'wbSendKeyEvent',
      literal(key),
      isAction ? `WB_ACTION_${word.toUpperCase()}` : '(enum wbKeyAction)-1',
      areModifiers ? bits : '~0u',
    );
    if (isAction && areModifiers) return [line];
    const culprit = isAction ? 'modifier' : 'action';
    return [
      `/* Mullion refuses this ${culprit}, which has no name in C. So does this call. */`,
      line,
    ];
  },

  setVirtualKeyboard: (request, spec) =>
    request.recenter === undefined
      ? [call('wbEnableVirtualKeyboard', literal(request.enabled))]
      : plain(request, spec),

  applyScene(request) {
    const changes = request.changes as Arguments[];
    const starts = changes.map(({ id }) => `WB_CHANGE_INIT(${literal(id)})`);
    return [
      `struct wbChange changes[] = { ${starts.join(', ')} };`,
      ...changes.flatMap((one, index) =>
        assignments(`changes[${index}]`, { ...one, id: undefined }),
      ),
      call('wbApplyScene', 'changes', literal(changes.length), ...motionOf(request)),
    ];
  },

  setWorkspace: (request) => [
    request.durationMs === undefined && request.easing === undefined
      ? call('wbSetWorkspace', literal(request.workspace))
      : call('wbSlideToWorkspace', literal(request.workspace), ...motionOf(request)),
  ],

  setVideoState: ({ videoId, seekId, ...state }) => [
    'struct wbVideoState state = WB_VIDEO_STATE_INIT;',
    ...assignments('state', { ...state, seekID: seekId }),
    call('wbSetVideoState', literal(videoId), '&state'),
  ],

  subscribeToEventService: ({ rpczUrl, ...others }) => [
    ...noteFilledIn(others),
    'unsigned long subscriber;',
    call('subscribeToEventService', '&subscriber', literal(rpczUrl)),
  ],

  unsubscribeFromEventService: () => [...SUBSCRIBING, 'unsubscribeFromEventService(subscriber);'],

  pollEvents: ({ timeoutMs, after }) => [
    ...SUBSCRIBING,
    ...noteFilledIn({ after }),
    '/* It runs the callbacks that wbRegisterOnEvent has been given. */',
    call('wbPollEvents', 'subscriber', literal(timeoutMs, '30000')),
  ],

  registerOnEvent: (request) => [...registering(request), '/* wbPollEvents then runs onEvent. */'],

  unregisterEvent: (request) => [
    ...registering(request),
    call('unregisterEvent', 'subscriber', ...eventOf(request)),
  ],

  notifyEvent: ({ data, details, ...event }) => [
    details === undefined
      ? call('notifyEvent', ...eventOf(event), literal(data))
      : call('wbNotifyEvent', ...eventOf(event), literal(data), literal(details)),
  ],
};

export function asC(spec: CallSpec, request: Arguments): string {
  const unfit = findUnfitForC(spec, request);
  if (unfit) return `/* Mullion refuses this ${unfit}, and C has no way to send it. */`;
  return (WRITERS[spec.name] ?? plain)(request, spec).join('\n');
}
