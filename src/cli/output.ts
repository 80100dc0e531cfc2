import type { CallSpec } from '../common/call-spec.ts';
import { codeName } from '../common/codes.ts';
import { sameSize } from '../common/geometry.ts';
import { escapeControls } from '../common/text.ts';
import { findEvents } from '../common/events.ts';
import { toWireNames } from '../common/wire-names.ts';
import type {
  AudioReply,
  HealthReply,
  PollEventsReply,
  ReloadConfigReply,
  Reply,
  SceneReply,
  Window,
} from '../generated/api.ts';

export const shorten = (text: string, limit: number): string =>
  escapeControls(text.length > limit ? `${text.slice(0, limit - 1)}…` : text);

export function formatTable(rows: string[][]): string {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const formatRow = (row: string[]): string =>
    row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  return rows.map((row) => `${formatRow(row).trimEnd()}\n`).join('');
}

/** Lists only what differs from the defaults. */
function displayNotes({ screen, display, workspace, language, timeZone }: SceneReply): string {
  const notes = [
    !sameSize(screen, display) && `${display.width}x${display.height} real pixels`,
    display.rotation !== 0 && `turned by ${display.rotation}°`,
    display.zoom !== 1 && `zoom ${display.zoom}`,
    !display.connected && 'not connected',
    // The first release has no modes, and says nothing of the power or the brightness.
    display.mode && !display.on && 'off',
    display.mode && display.brightness !== 100 && `brightness ${display.brightness}%`,
    workspace !== 1 && `workspace ${workspace}`,
    language,
    timeZone,
  ].filter(Boolean);
  return notes.length > 0 ? escapeControls(` (${notes.join(', ')})`) : '';
}

/** Only a real display has a choice. */
const formatModes = ({ display: { mode, modes } }: SceneReply): string =>
  modes.length > 1 ? `${escapeControls(`Mode ${mode}, of ${modes.join(' ')}`)}\n` : '';

/** Empty for a window with no name, in the default profile or in none. */
function namesOf({ name, profile }: Window): string {
  const hasOwn = !['', 'default'].includes(profile);
  return escapeControls((name && `:${name}`) + (hasOwn ? `@${profile}` : ''));
}

function formatScene(scene: SceneReply): string {
  const { screen, cursor, focus, windows } = scene;
  const cursorState = !cursor.enabled ? 'disabled' : cursor.visible ? 'shown' : 'not drawn yet';
  const heading = `Screen ${screen.width}x${screen.height}${displayNotes(scene)}, cursor at ${cursor.x},${cursor.y} (${cursorState})\n${formatModes(scene)}`;
  if (windows.length === 0) return `${heading}No windows.\n`;

  const row = (window: Window): string[] => [
    String(window.id),
    escapeControls(window.kind) + namesOf(window),
    `${window.x},${window.y}`,
    `${window.width}x${window.height}${window.scale === 1 ? '' : `*${window.scale}`}`,
    String(window.opacity),
    String(window.layer),
    window.workspace === 0 ? 'all' : String(window.workspace),
    (window.id === focus ? 'focused' : window.visible ? 'visible' : 'hidden') +
      (['', 'loaded'].includes(window.state) ? '' : `,${escapeControls(window.state)}`) +
      (window.muted ? ',muted' : window.audible ? ',audible' : ''),
    shorten(window.title, 30),
    shorten(window.url || window.appId, 60),
  ];
  const titles = [
    'ID',
    'KIND',
    'AT',
    'SIZE',
    'OPACITY',
    'LAYER',
    'WORKSPACE',
    'STATE',
    'TITLE',
    'URL',
  ];
  return `${heading}Windows, from the bottom up:\n${formatTable([titles, ...windows.map(row)])}`;
}

function formatHealth({ problems }: HealthReply): string {
  if (problems.length === 0) return 'Healthy.\n';
  const rows = problems.map(({ kind, id, since, message }) => [
    escapeControls(kind),
    id === 0 ? '-' : String(id),
    new Date(since).toISOString().replace(/\.\d+/, ''),
    escapeControls(message),
  ]);
  return `Not healthy:\n${formatTable([['KIND', 'ID', 'SINCE', 'MESSAGE'], ...rows])}`;
}

function formatAudio(audio: AudioReply): string {
  const { volume, maxVolume, muted, mixer, fault, output, outputs, descriptions } = audio;
  const level = `Volume ${volume} of ${maxVolume}${muted ? ', muted' : ''}, by ${mixer}`;
  const rows = outputs.map((name, index) =>
    [name === output ? '*' : ' ', name, descriptions[index] ?? ''].map(escapeControls),
  );
  return `${escapeControls(fault || level)}\n${formatTable(rows)}`;
}

function formatReload({ applied, needsRestart }: ReloadConfigReply): string {
  const line = (title: string, names: string[]): string =>
    names.length === 0 ? '' : `${title}: ${escapeControls(names.join(', '))}\n`;
  return (
    line('Applied', applied) + line('Needs a restart', needsRestart) || 'Nothing has changed.\n'
  );
}

export function formatEvent(name: string, data: string, details: string): string {
  return escapeControls([name, data, details === '{}' ? '' : details].filter(Boolean).join(' '));
}

function formatEvents({ events }: PollEventsReply): string {
  const lines = events.map(({ category, eventId, data, details }) => {
    const name = findEvents(category, eventId)[0]?.name ?? `${category}:${eventId}`;
    return `${formatEvent(name, data, details)}\n`;
  });
  return lines.join('');
}

/** For a person, or for a script that wants the one output: an id, say. */
export function formatReply(spec: CallSpec, reply: Reply): string {
  // A script that opens a named widget wants its id, whether it is new or not.
  if (reply.code > 0 && 'id' in reply) return `${String(reply.id)}\n`;
  if (reply.code !== 0) return `${codeName(reply.code)}: ${escapeControls(reply.message)}\n`;
  if (spec.name === 'getScene') return formatScene(reply as SceneReply);
  if (spec.name === 'getHealth') return formatHealth(reply as HealthReply);
  if (spec.name === 'getAudio') return formatAudio(reply as AudioReply);
  if (spec.name === 'pollEvents') return formatEvents(reply as PollEventsReply);
  if (spec.name === 'reloadConfig') return formatReload(reply as ReloadConfigReply);
  if ('animationId' in reply && reply.animationId === 0) return '';
  if (spec.name === 'isLoaded') return `${codeName(reply.code)}\n`;
  if (spec.outputs.length === 0 && reply.message) return `${escapeControls(reply.message)}\n`;
  return Object.entries(reply)
    .filter(([name]) => spec.outputs.some((output) => output.name === name))
    .map(([, value]) => `${escapeControls(String(value))}\n`)
    .join('');
}

/** The `verbatim` fields follow the message's as they are. */
export function formatJson(message: object, verbatim: object = {}): string {
  return escapeControls(JSON.stringify({ ...(toWireNames(message) as object), ...verbatim }));
}
