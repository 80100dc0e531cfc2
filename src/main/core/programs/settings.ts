import * as z from 'zod';
import { setting, type Kind } from '../../base/setting.ts';

const programRule = () =>
  z.strictObject({
    app_id: z.string(),
    ...z
      .object({
        x: z.int().min(0),
        y: z.int().min(0),
        width: z.int().min(1),
        height: z.int().min(1),
        opacity: z.int().min(0).max(255),
        layer: z.int().min(-1000).max(1000),
        workspace: z.int().min(0).max(1000),
        visible: z.boolean(),
        focusable: z.boolean(),
        focus: z.boolean(),
      })
      .partial().shape,
  });
const programRules: Kind<z.infer<ReturnType<typeof programRule>>[]> = {
  type: () => z.array(programRule()),
  expects:
    'a list of tables, each with app_id, and with any of the numbers x, y, width, height, ' +
    'opacity, layer and workspace and the booleans visible, focusable and focus',
};

export const programSettings = {
  rules: setting(
    programRules,
    [],
    "Where [other programs' windows](programs.md#rules) start. The first rule whose `app_id` " +
      'matches applies; a `*` at its end matches anything.',
  ),
};
