import fc from 'fast-check';
import { xml2js } from 'xml-js';
import { expect, test } from 'vitest';
import { drawCues, extentOf } from './cues.ts';

const CUE = {
  runs: [{ text: 'Hello', tags: [] }],
  ...{ line: 'auto', snapToLines: true, position: 'auto', size: 100 },
  ...{ align: 'center', vertical: '' },
};
const HEBREW = [{ text: '1. שלום', tags: [] }];

test.each([
  [{}, [0, 100]],
  [{ size: 40 }, [30, 40]],
  [{ position: 90 }, [80, 20]],
  [{ align: 'start', position: 70, size: 50 }, [70, 30]],
  [{ align: 'right', size: 30 }, [70, 30]],
  [{ align: 'start', size: 30, runs: HEBREW }, [70, 30]],
  [{ align: 'left', size: 30, runs: HEBREW }, [0, 30]],
])('a cue with %j has the extent %j', (fields, extent) => {
  expect(extentOf({ ...CUE, ...fields })).toEqual(extent);
});

test.each([
  { align: 'left"><a' },
  { line: '1;color:red' },
  { size: 101 },
  { runs: [{ text: '', tags: ['script'] }] },
  { runs: Array(201).fill(CUE.runs[0]) },
])('a cue of the wrong shape is not drawn (%#)', (fields) => {
  expect(drawCues({ cues: [{ ...CUE, ...fields }], bottom: 0 })).toBeUndefined();
});

test("a cue's text stays text", () => {
  const read = (text: string) => {
    const picture = drawCues({ cues: [{ ...CUE, runs: [{ text, tags: ['b'] }] }], bottom: 0 });
    const { svg } = xml2js(picture, { compact: true });
    return svg.foreignObject.div.div.p.span.span;
  };
  const unit = fc.constantFrom(...'<>&"\'a/;#\n', '</span>', ']]>', '<!--', 'é');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(read(`-${text}`)).toEqual({ _attributes: { class: 'b' }, _text: `-${text}` });
    }),
    { seed: 1 },
  );
});
