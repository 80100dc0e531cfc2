import * as z from 'zod';
import { boolean, listOf, setting, text, type Kind } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

const keyRows = () =>
  z
    .array(
      z
        .string()
        .regex(/^[^\p{Cc}]*[^\p{Cc}\s][^\p{Cc}]*$/u)
        .max(100),
    )
    .min(1)
    .max(4);
const customLayout = () =>
  z.strictObject({
    label: z.string().min(1).max(12).optional(),
    rows: keyRows(),
    shifted: keyRows().optional(),
    accents: keyRows().optional(),
  });
export type CustomLayout = z.infer<ReturnType<typeof customLayout>>;
const customLayouts: Kind<Record<string, CustomLayout>> = {
  type: () => z.record(z.string(), customLayout()),
  expects:
    'a table of layouts, each with 1 to 4 rows of keys that have spaces between them, and with ' +
    'any of label, shifted and accents',
};

export const settings = {
  keyboard: {
    enabled: setting(
      boolean,
      true,
      'Whether selecting a text field opens [the virtual keyboard](keyboard.md). `setVirtualKeyboard` changes it.',
    ),
    recenter: setting(
      boolean,
      true,
      "Whether the keyboard moves the field's widget into the space above it, and hides the others.",
    ),
    layouts: setting(
      listOf(text("a layout's name")),
      [],
      'The [layouts](keyboard.md#layouts) that the viewer can switch between. Empty means `qwerty`, ' +
        '`azerty`, `qwertz` and `russian`, after that of [the language](language.md).',
    ),
    custom_layouts: setting(
      customLayouts,
      {},
      'Layouts of your own, by the names that `keyboard.layouts` can then give.',
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
