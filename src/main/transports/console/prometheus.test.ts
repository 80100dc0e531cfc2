import { expect, test } from 'vitest';
import { toPrometheus } from './prometheus.ts';

test('each metric has its help, its type and a line for each sample', () => {
  const samples = [
    { suffix: '_bucket', labels: { le: '+Inf', call: 'reload' }, value: 2 },
    { suffix: '_sum', labels: { call: 'reload' }, value: 0.5 },
  ];
  const text = toPrometheus([
    { name: 'widgets', type: 'gauge', help: 'Open.', samples: [{ value: 0 }] },
    { name: 'seconds', type: 'histogram', help: 'Time.', samples },
  ]);
  expect(text.split('\n')).toEqual([
    '# HELP mullion_widgets Open.',
    '# TYPE mullion_widgets gauge',
    'mullion_widgets 0',
    '# HELP mullion_seconds Time.',
    '# TYPE mullion_seconds histogram',
    'mullion_seconds_bucket{le="+Inf",call="reload"} 2',
    'mullion_seconds_sum{call="reload"} 0.5',
    '',
  ]);
});
