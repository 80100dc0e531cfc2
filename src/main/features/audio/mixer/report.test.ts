import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReportReader } from './report.ts';

function read(...lines: string[]) {
  const reader = new ReportReader();
  return lines.flatMap((line) => reader.read(line) ?? []);
}

test('each report has only its own outputs, and foreign lines are passed over', () => {
  const outputs = [{ name: 'a b', description: 'Télé' }];
  expect(
    read(
      'output\ta b\tTélé',
      'ALSA lib says',
      'state\talsa\ta b\t150\t1\t7',
      'state\tpipewire\t-\t-\t-\t0',
    ),
  ).toEqual([
    { report: { mixer: 'alsa', output: 'a b', outputs, volume: 150, muted: true, epoch: '7' } },
    { report: { mixer: 'pipewire', output: '', outputs: [], epoch: '0' } },
  ]);
  expect(read('absent\tgone', 'done', 'failed\tno')).toEqual([
    { report: { absent: 'gone' } },
    { answer: {} },
    { answer: { failure: 'no' } },
  ]);
});

test('whatever is printed, a volume is a whole number and the outputs are bounded', () => {
  const field = fc.oneof(fc.string(), fc.constantFrom('-', '-5', '1e9', '40', 'NaN'));
  fc.assert(
    fc.property(fc.nat(100), fc.array(field, { maxLength: 7 }), (count, fields) => {
      const [{ report }] = read(
        ...Array(count).fill('output\ta\tb'),
        ['state', ...fields].join('\t'),
      );
      expect(report.outputs).toHaveLength(Math.min(count, 64));
      expect(String(report.volume)).toMatch(/^(\d+|undefined)$/);
    }),
    { seed: 23 },
  );
});
