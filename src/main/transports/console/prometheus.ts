// GET /metrics, in Prometheus's text format. Every name and label is ours, so none needs escaping.
import type { Metric, Sample } from '../../core/api/metrics.ts';

export const PROMETHEUS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

function lineOf(name: string, { suffix = '', labels = {}, value }: Sample): string {
  const pairs = Object.entries(labels).map(([label, text]) => `${label}="${text}"`);
  return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join()}}` : ''} ${value}`;
}

export function toPrometheus(metrics: readonly Metric[]): string {
  const lines = metrics.flatMap(({ name: bare, type, help, samples }) => {
    const name = `mullion_${bare}`;
    return [
      `# HELP ${name} ${help}`,
      `# TYPE ${name} ${type}`,
      ...samples.map((sample) => lineOf(name, sample)),
    ];
  });
  return `${lines.join('\n')}\n`;
}
