import { z } from 'zod';
import { DEPOSIT_STATES } from '../../../domain/deposits/deposit';
import { RISKS } from '../../../domain/formats/plan/plan';
import { NOTE_FIELDS, type NoteField } from '../../../domain/formats/registry/notes';
import { answer, count, documentFormat, instant, list, listOf, optionalText, place, request, text } from './common';

const state = z.enum(DEPOSIT_STATES);
const risk = z.enum([...RISKS, 'unknown']);
const tally = { files: count, masters: count, bytes: count };
const notes = Object.fromEntries(NOTE_FIELDS.map((field) => [field, optionalText])) as Record<
  NoteField,
  typeof optionalText
>;

const recordFile = z
  .strictObject({ name: text, base64: z.base64() })
  .transform(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') }))
  .nullable()
  .optional();

const depositorChange = {
  contacts: z.array(text).optional(),
  custody: recordFile,
  rights: recordFile,
  folderNames: z.record(text, text).optional(),
  plan: text.nullable().optional(),
};

const depositor = {
  number: text,
  name: text,
  contacts: list(text),
  custody: optionalText,
  rights: optionalText,
  folderNames: z.record(text, text),
  plan: optionalText,
  planVersion: count.optional(),
  packages: count,
  bytes: count,
};

const particulars = {
  depositor: optionalText,
  handedOverBy: optionalText,
  takenBy: optionalText,
  place: optionalText,
  location: optionalText,
  dateIn: optionalText,
};

const deposit = {
  number: count,
  depositor: text,
  depositorName: text,
  description: text,
  handedOverBy: text,
  takenBy: text,
  place: optionalText,
  location: optionalText,
  dateIn: text,
  dateOut: optionalText,
  state,
  boxes: listOf({ label: text, location: optionalText }),
  media: listOf({ label: text, box: text, kind: optionalText, location: optionalText, path: optionalText }),
  readings: listOf({ runId: text, source: text, medium: optionalText }),
};

const rules = listOf({
  description: text,
  when: z.unknown().describe('As in the plan’s file.'),
  risk,
  action: z.enum(['keep', 'normalize', 'manual', 'refuse']),
  to: optionalText,
  reason: optionalText,
});

const plan = {
  name: text,
  version: count,
  description: optionalText,
  status: z.enum(['in force', 'awaiting approval', 'superseded']),
  addedBy: text,
  addedAt: instant,
  approvedBy: optionalText,
  approvedAt: instant.optional(),
  depositors: list(text),
  packages: count,
};

const format = {
  ...notes,
  puid: text,
  name: text,
  version: optionalText,
  medium: text,
  risk,
  action: text,
  target: optionalText,
  ...tally,
  edited: list(text),
  plans: listOf({ plan: text, planVersion: count, action: text, risk, to: optionalText, rules, ...tally }),
};

export class NewDepositor extends request({ name: text, number: optionalText, ...depositorChange }) {}
export class DepositorChange extends request({ name: optionalText, ...depositorChange }) {}
export class DepositQuery extends request({ state: state.optional(), depositor: optionalText }) {}
export class NewDeposit extends request({ description: text, ...particulars }) {}
export class DepositChange extends request({
  description: optionalText,
  ...particulars,
  dateOut: optionalText,
  state: state.optional(),
}) {}
export class BoxChange extends request({ location: optionalText }) {}
export class MediumChange extends request({
  box: optionalText,
  kind: optionalText,
  location: optionalText,
  path: place.nullable().optional(),
  run: optionalText,
}) {}
export class NoteQuery extends request({
  kind: z.enum(['delivery', 'return']),
  format: documentFormat.default('pdf'),
}) {}
export class ListingQuery extends request({ format: documentFormat.default('pdf') }) {}
export class PlanApproval extends request({
  version: z.int().min(1),
  by: optionalText.describe('Who decided it, if not the user.'),
}) {}
export class FormatChange extends request({
  notes: z.record(text, text).describe('An empty value takes a note away.'),
}) {}

export class Depositor extends answer(depositor) {}
export class DepositorList extends answer({ depositors: listOf(depositor) }) {}
export class Deposit extends answer(deposit) {}
export class DepositList extends answer({ deposits: listOf(deposit) }) {}
export class PlanList extends answer({ plans: listOf(plan) }) {}
export class Plan extends answer({
  ...plan,
  basedOn: z.object({ name: text, version: count }).optional(),
  derivatives: list(text),
  rules,
  text,
}) {}
export class Format extends answer(format) {}
export class FormatList extends answer({ formats: listOf(format) }) {}
