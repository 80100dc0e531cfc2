import type { CallSpec } from '../../../common/call-spec.ts';
import { givenIn, type Arguments, type Value } from './arguments.ts';

function literal(value: Value | Arguments): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object')
    return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const fields = givenIn(value).map(([name, field]) => `${name}: ${literal(field)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

/** For a `MullionClient` that is named mullion. */
export function asTypeScript({ name, parameters, outputs }: CallSpec, request: Arguments): string {
  const call = `await mullion.${name}(${parameters.length > 0 ? literal(request) : ''});`;
  const taken = outputs.map((output) => output.name).join(', ');
  return taken ? `const { ${taken} } = ${call}` : call;
}
