import { z } from 'zod';
import { ACCESS_TARGETS, PRESERVATION_TARGETS } from '../conversion';
import { IMAGE_COMPRESSIONS } from '../properties';
import { RISKS, ROLES } from './plan';

// The YAML is read with every scalar as text, so that `name: 2024` and `version: "2"` mean what they seem to.

const SPELLINGS = new Map([
  ['normalise', 'normalize'],
  ['color-card', 'colour-card'],
]);

const LONG_KEYS = ['basedOn', 'colourSpace', 'soundCodec', 'videoCodec', 'losslessVideo'];

/** `Colour space`, `color_space` and `colourSpace` are one key. */
export function keyOf(written: string): string {
  const bare = written
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace('color', 'colour');
  return LONG_KEYS.find((key) => key.toLowerCase() === bare) ?? written.trim().toLowerCase();
}

function spelt(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const word = value.normalize('NFKC').trim().toLowerCase();
  return SPELLINGS.get(word) ?? word;
}

const use = (words: readonly string[]): string => `Use ${words.join(', ').replace(/, (?!.*, )/, ' or ')}.`;

const text = (fix: string): z.ZodString => z.string(fix).trim().min(1, fix);

function oneOf<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  return z.preprocess(spelt, z.enum(words, use(words)));
}

function listOf<Item>(item: z.ZodType<Item>, least = 1): z.ZodType<Item[]> {
  const list = z.array(item, 'Write one value, or several as [a, b].').min(least, 'Name at least one value.');
  return z.preprocess(
    (value) => (typeof value === 'string' ? value.split(/[,;]/).filter((word) => word.trim() !== '') : value),
    list,
  );
}

function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, `The keys here are ${Object.keys(shape).join(', ')}.`);
}

function wanted<Item>(item: z.ZodType<Item>): z.ZodType<Item[] | { some: Item[] }> {
  const [every, some] = [listOf(item), section({ some: listOf(item) })];
  // A union would only report that neither form fits, and not which value is wrong.
  return z.unknown().transform((value, context) => {
    const result = (typeof value === 'string' || Array.isArray(value) ? every : some).safeParse(value);
    result.error?.issues.forEach((issue) => context.addIssue({ ...issue }));
    return result.data ?? z.NEVER;
  });
}

const NAME = 'Use up to 64 letters without accents, digits and hyphens, such as "city-archive".';
const VERSION = 'Write a whole number from 1, and raise it with each change.';
const PUID = 'Write a PRONOM identifier, such as fmt/43 or x-fmt/392.';
const ACTIONS = ['keep', 'normalize', 'manual', 'refuse'];

// A plan's name also names its file in the stores.
const name = z.preprocess(spelt, z.string(NAME).regex(/^[a-z0-9][a-z0-9_-]{0,63}$/, NAME));
const version = text(VERSION)
  .regex(/^0*[1-9]\d{0,8}$/, VERSION)
  .transform(Number);
const term = text('Write it as the technical metadata of such a file shows it.');

const conditions = section({
  role: listOf(oneOf(ROLES)).default(['master']),
  puid: listOf(z.preprocess(spelt, z.string(PUID).regex(/^(x-)?fmt\/[1-9]\d*$/, PUID))).optional(),
  medium: listOf(oneOf(['image', 'audio', 'video', 'document'])).optional(),
  compression: wanted(oneOf(IMAGE_COMPRESSIONS)).optional(),
  colourSpace: wanted(term).optional(),
  container: listOf(term).optional(),
  soundCodec: wanted(term).optional(),
  videoCodec: wanted(term).optional(),
  losslessVideo: z.stringbool({ error: 'Use true or false.' }).optional(),
});

const grounds = { description: text('Say in a few words which files the rule is for.'), when: conditions };
const risk = oneOf(RISKS);

const rule = z.preprocess(
  (value) =>
    typeof value === 'object' && value && 'action' in value ? { ...value, action: spelt(value.action) } : value,
  z.discriminatedUnion(
    'action',
    [
      section({ ...grounds, action: z.literal('keep'), risk }),
      section({ ...grounds, action: z.literal('normalize'), to: oneOf(PRESERVATION_TARGETS), risk }),
      section({ ...grounds, action: z.literal('manual'), to: text('Name the format to convert to.'), risk }),
      section({ ...grounds, action: z.literal('refuse'), reason: text('Tell the depositor what to do.'), risk }),
    ],
    `A rule has a description, when, an action and a risk. For the action: ${use(ACTIONS).toLowerCase()}`,
  ),
);

export const planSchema = section({
  name,
  version,
  description: z
    .string('Write a sentence, or leave the key out.')
    .trim()
    .transform((words) => words || undefined)
    .optional(),
  extends: name.optional(),
  basedOn: section({ name, version }).optional(),
  derivatives: listOf(oneOf(ACCESS_TARGETS), 0).optional(),
  rules: z.array(rule, 'Write a list, in which each rule starts with "- ".').default([]),
});
