import { createZodDto, type ZodDto } from 'nestjs-zod';
import { z } from 'zod';

const DAY_MS = 86_400_000;

/** What a route answers. Whatever else a service returns is left out. */
export function answer<Shape extends z.ZodRawShape>(shape: Shape): ZodDto<z.ZodObject<Shape>, true> {
  return createZodDto(z.object(shape), { codec: true });
}

/** A body or a query. A name that it does not have is refused, so that a slip does not pass for a default. */
export function request<Shape extends z.ZodRawShape>(shape: Shape): ZodDto<z.ZodObject<Shape, z.core.$strict>, false> {
  return createZodDto(z.strictObject(shape));
}

export function list<Item extends z.ZodType>(item: Item): z.ZodReadonly<z.ZodArray<Item>> {
  return z.array(item).readonly();
}

export function listOf<Shape extends z.ZodRawShape>(shape: Shape): z.ZodReadonly<z.ZodArray<z.ZodObject<Shape>>> {
  return list(z.object(shape));
}

/** A parameter that may be given several times. */
export function repeated<Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodType<z.output<Item>[]>> {
  return z.preprocess((given) => [given].flat(), z.array(item)).optional();
}

export const text = z.string();
export const optionalText = text.optional();
export const count = z.number();
export const flag = z.boolean();
export const switchedOn = z.stringbool().optional();
export const ordinal = z.coerce.number().int().min(1).max(1_000_000);

export const instant = z.codec(z.iso.datetime({ offset: true }), z.date(), {
  decode: (written) => new Date(written),
  encode: (date) => date.toISOString(),
});

const dayOrInstant = z.union(
  [z.iso.date(), z.iso.datetime({ offset: true })],
  'Write 2026-03-01 or 2026-03-01T09:30:00Z.',
);

export const period = {
  since: dayOrInstant.transform((written) => new Date(written)).optional(),
  until: dayOrInstant
    .transform((written) => new Date(Date.parse(written) + (written.includes('T') ? 1 : DAY_MS)))
    .optional()
    .describe('Included. A day is in UTC.'),
};

export const limit = z.coerce.number().int().min(1).max(1000).default(50);
export const next = optionalText.describe('The `cursor` of the next page, if there is one.');

export function cursor(form: RegExp): z.ZodOptional<z.ZodString> {
  return text.regex(form, 'Give the "next" of the page before.').optional();
}

export const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

export const place = text
  .min(1)
  .max(4096)
  .describe('An absolute path or an s3:// URL. `%XX` stands for one byte, so `%` itself is `%25`.');

export const problem = { code: text, severity: z.enum(['error', 'warning']), path: optionalText, message: text };
export const problems = listOf(problem);

export const documentFormat = z.enum(['html', 'pdf', 'csv', 'json']);

export class FileName extends request({ name: text.regex(/^[^/\\\p{Cc}]{1,200}$/u, 'Give a file’s name.') }) {}
export class Reason extends request({ reason: text }) {}
export class StartedRun extends answer({ id: text, kind: text }) {}
