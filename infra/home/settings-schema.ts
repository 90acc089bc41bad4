import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { z } from 'zod';
import { PROFILES } from '../../domain/profiles';
import { isS3Url, parseS3Url } from '../s3/location';

/** In place of clamd's socket: scan nothing, even if the system runs a clamd. */
export const NO_SCANNER = 'none';

const MAX_CONCURRENCY = 32;
const PROFILE_NAMES = PROFILES.map((profile) => profile.name);

const text = z.string('Write one value after the colon.').trim();

export const databaseUrl = text.refine(
  // Like PostgreSQL's own clients, and unlike a browser, this allows a user with no host, for a socket.
  (url) => /^postgres(ql)?:\/\//.test(url) && URL.canParse(url.replace('@/', '@localhost/')),
  'Write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with any "/", "#" or "?" in the password percent-encoded.',
);

export const temporalAddress = text.regex(
  /^([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?$/i,
  'Write it as HOST:PORT, such as 127.0.0.1:7233.',
);

function wholeNumberUpTo(most: number): z.ZodType<number, string> {
  const advice = `Write a whole number from 1 to ${most}.`;
  return text
    .regex(/^\d+$/, advice)
    .transform(Number)
    .refine((value) => value >= 1 && value <= most, advice);
}

const mailServer = text.refine(
  (url) => /^smtps?:\/\/[^/@?#]+\/?$/i.test(url) && URL.canParse(url),
  'Write it as smtp://HOST:PORT or smtps://HOST:PORT. A login goes in email.user and LEGAJO_SMTP_PASSWORD.',
);

const MAILBOX = /^[^\s@<>(),;:"]+@[^\s@<>(),;:"]+$/;
const MAILBOX_ADVICE = 'Write a plain address, such as archive@example.org.';
const mailboxes = z
  .union([text, z.array(text)], MAILBOX_ADVICE)
  .transform((written) => [written].flat().flatMap((each) => each.split(/[\s,;]+/).filter(Boolean)))
  .refine(
    (all) => all.length > 0 && all.every((each) => MAILBOX.test(each)),
    `${MAILBOX_ADVICE} Put commas between several.`,
  );

export const webhookUrl = text.refine(
  (url) => /^https?:\/\/[^/@]+(\/|$)/i.test(url) && URL.canParse(url),
  'Write it as https://HOST/PATH, with no user or password.',
);

function isSoundS3Url(url: string): boolean {
  try {
    parseS3Url(url);
    return true;
  } catch {
    return false;
  }
}

const truth = text.pipe(z.stringbool('Write true or false.'));

const profile = text.toLowerCase().pipe(z.enum(PROFILE_NAMES, `Write ${PROFILE_NAMES.join(' or ')}.`));

type Section<Shape extends z.ZodRawShape> = z.ZodObject<
  { [Key in keyof Shape]: z.ZodOptional<Shape[Key]> },
  z.core.$strict
>;

function section<Shape extends z.ZodRawShape>(shape: Shape): Section<Shape> {
  const advice = `The settings here are ${Object.keys(shape).join(', ')}, each written as "name: value".`;
  return z.strictObject(shape, advice).partial();
}

/** What `legajo.yaml` may hold. Relative paths start from `home`. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the definition of its type
export function settingsSchema(home: string) {
  const absolute = (written: string): string => resolve(home, written.replace(/^~(?=\/|$)/, homedir));
  const path = text.transform(absolute);
  const nameOrPath = text.transform((written) => (written.includes('/') ? absolute(written) : written));
  const place = text
    .refine((written) => !isS3Url(written) || isSoundS3Url(written), 'Write it as s3://BUCKET/PREFIX, with no keys.')
    .transform((written) => (isS3Url(written) ? written : absolute(written)));
  const several = (one: typeof path): z.ZodType<string[]> => z.preprocess((written) => [written].flat(), z.array(one));
  const folder = text.refine((written) => !isS3Url(written), 'Name a folder.').transform(absolute);

  return section({
    institution: text,
    profile,
    schemas: path,
    staging: path,
    concurrency: wholeNumberUpTo(MAX_CONCURRENCY),
    antivirus: section({ socket: nameOrPath, required: truth }),
    tools: section({
      python: nameOrPath,
      postgres: path,
      temporal: nameOrPath,
      ffmpeg: nameOrPath,
      ghostscript: nameOrPath,
      java: nameOrPath,
      maven: nameOrPath,
      jhove: path,
      verapdf: path,
    }),
    alerts: section({ offlineDays: wholeNumberUpTo(3650), fullPercent: wholeNumberUpTo(100) }),
    email: section({ server: mailServer, user: text, from: text.regex(MAILBOX, MAILBOX_ADVICE), to: mailboxes }).refine(
      (given) => Object.keys(given).length === 0 || ['server', 'from', 'to'].every((name) => name in given),
      'To send mail, give server, from and to.',
    ),
    webhook: section({ url: webhookUrl }),
    api: section({ deliveries: several(place), exports: several(folder), stores: several(place), behindProxy: truth }),
    database: section({ url: databaseUrl }),
    temporal: section({ address: temporalAddress, namespace: text }),
  });
}

export type Written = z.output<ReturnType<typeof settingsSchema>>;
