import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import {
  DATE_TYPES,
  MAX_CHOICE_LENGTH,
  MAX_OPTIONS,
  MAX_SUGGESTIONS,
  type PickerQuery,
  type PickerReport,
} from '../../../common/picker-messages.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { choices } from '../../core/widgets/shapes.ts';
import type { Picker } from './picker.ts';

/** As for the virtual keyboard: a refused Enter would still type, and the arrows must keep order. */
const PICKER_KEYS = ['Enter', 'ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'];

const label = z.string().max(MAX_CHOICE_LENGTH);
const time = z.number().optional();
const QUERY: z.ZodType<PickerQuery> = z.object({
  is: z.literal('pick'),
  by: z.enum(['key', 'other']),
  control: z.discriminatedUnion('type', [
    z.object({
      type: z.enum(['single', 'multiple', 'suggestions']),
      label,
      choices: choices(MAX_OPTIONS),
    }),
    z.object({
      type: z.enum(DATE_TYPES),
      label,
      value: time,
      min: time,
      max: time,
      initial: time,
      step: z.number().positive().optional(),
      isRequired: z.boolean(),
    }),
  ]),
});
const REPORT: z.ZodType<PickerReport> = z.discriminatedUnion('is', [
  z.object({ is: z.literal('options'), choices: choices(MAX_OPTIONS) }),
  z.object({ is: z.literal('suggestions'), choices: choices(MAX_SUGGESTIONS) }),
  z.object({ is: z.literal('picker-left') }),
]);

export function start(core: Core): Running {
  let picker: Picker | undefined;
  core.frameMessages.onQuery(Ipc.REMOTE_QUERY, QUERY, async (query, from) => {
    const { Picker } = await import('./picker.ts');
    return (picker ??= new Picker(core)).open(query, from);
  });
  core.frameMessages.onMessage(Ipc.REMOTE_REPORT, REPORT, (report, from) => {
    picker?.handleReport(report, from);
  });

  return {
    windowKinds: {
      // The picker is no window of the scene, but must follow each change too.
      picker: { follow: (scene) => picker?.follow(scene), surfacesOf: () => [], pidOf: () => 0 },
    },
    // The magnifier follows the cursor, and so would show only a part of the picker.
    adjustScene: (scene) => (picker?.isOpen ? { ...scene, magnification: 1 } : scene),
    keyHandlers: [
      {
        priority: 45,
        handle: (key, isRepeat) => picker?.handleKey(key, isRepeat),
        divertedKeys: () => (picker?.isOpen ? PICKER_KEYS : []),
      },
    ],
    afterInput: () => picker?.settled ?? Promise.resolve(),
    stop: () => picker?.dispose(),
  };
}
