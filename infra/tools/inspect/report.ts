import { z } from 'zod';
import { type Characterisation, notPerformed, type Validation } from '../../../domain/formats/examination';
import { IMAGE_COMPRESSIONS } from '../../../domain/formats/properties';
import type { ExaminedFile } from '../examined-file';
import type { ScriptHost } from '../process/script-host';
import { timeLimitFor } from '../process/time-limit';

/** What one tool says of one file. */
export interface Report {
  readonly validation?: Validation;
  readonly characterisation?: Characterisation;
}

const tools = z.array(z.object({ name: z.string(), version: z.string(), settings: z.string().optional() })).min(1);
const positive = z.number().positive();

const page = z.object({
  width: positive.int(),
  height: positive.int(),
  bitsPerSample: z.array(positive.int()),
  colourSpace: z.string(),
  compression: z.enum(IMAGE_COMPRESSIONS),
  floatingPoint: z.boolean().optional(),
  extraSamples: z.array(z.enum(['unspecified', 'premultiplied alpha', 'alpha'])).optional(),
  iccProfile: z.object({ name: z.string().optional(), version: z.string().optional() }).optional(),
  resolution: z.object({ x: positive, y: positive, unit: z.enum(['inch', 'cm', 'none']) }).optional(),
  orientation: z.number().optional(),
});

const common = z.object({
  creatingApplication: z.object({ name: z.string(), date: z.string().optional() }).optional(),
  inhibitors: z.array(z.object({ type: z.string(), target: z.string().optional() })).optional(),
});

const properties = z.discriminatedUnion('medium', [
  common.extend({ medium: z.literal('document'), pageCount: z.number().optional() }),
  common.extend({
    medium: z.literal('image'),
    pages: z.tuple([page], page),
    byteOrder: z.enum(['big endian', 'little endian']).optional(),
    device: z
      .object({ kind: z.enum(['scanner', 'camera']), maker: z.string().optional(), model: z.string().optional() })
      .optional(),
  }),
]);

const validation = z.union([
  z.object({ outcome: z.literal('not performed'), reason: z.string() }),
  z.object({ outcome: z.enum(['valid', 'not valid', 'not well-formed']), tools, messages: z.array(z.string()) }),
]);

const characterisation = z.union([
  z.object({ outcome: z.literal('extracted'), tools, properties }),
  z.object({ outcome: z.literal('failed'), tools, reason: z.string() }),
  // Headers that give a size of zero, say, must not cost the file its verdict.
  z
    .object({ tools })
    .transform((read) => ({ ...read, outcome: 'failed' as const, reason: 'its headers make no sense' })),
]);

const ScriptReport = z
  .object({ validation: validation.optional(), characterisation: characterisation.optional() })
  .refine((report) => report.validation ?? report.characterisation);

/** Asks a script that answers with a report. One that fails leaves the file not validated, whatever else passes it. */
export async function reportFrom(
  host: ScriptHost,
  reader: string,
  { path, size }: ExaminedFile,
  signal?: AbortSignal,
): Promise<Report> {
  const answer = await host.ask({ path, reader }, ScriptReport, { timeLimitMs: timeLimitFor(size), signal });
  return answer.outcome === 'answered' ? answer.result : { validation: notPerformed(answer.reason, 'tool failure') };
}
