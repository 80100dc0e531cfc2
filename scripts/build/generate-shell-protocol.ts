import { readFile } from 'node:fs/promises';
import type { InterfaceDefinition } from 'wayland-client';
import makeTypes from 'wayland-client/dist/makeTypes.js';
import { parseInterface } from 'wayland-client/dist/parse.js';
import { xml2js, type ElementCompact } from 'xml-js';

const CORE_INTERFACES = ['wl_display', 'wl_registry', 'wl_callback'];

const withoutProse = (key: string, value: unknown): unknown =>
  key === 'description' ? undefined : value;

export async function generateShellProtocol(): Promise<string> {
  const xml = await readFile('proto/mullion-shell-v1.xml', 'utf8');
  const { protocol } = xml2js(xml, { compact: true }) as {
    protocol: { interface: ElementCompact[] };
  };
  const ours = protocol.interface.map(parseInterface);
  const core = JSON.parse(
    await readFile('node_modules/wayland-client/protocol/wayland.json', 'utf8'),
  ) as InterfaceDefinition[];
  const all = [...core.filter(({ name }) => CORE_INTERFACES.includes(name)), ...ours];

  const types = makeTypes(ours).replaceAll('import {', 'import type {');
  return `${types}\nexport const interfaces: object[] = ${JSON.stringify(all, withoutProse)};\n`;
}
