import { UsageError } from '../failures';
import { dayOf } from '../wording';
import { blankForbidden } from '../xml/characters';

// What a person types into the register.

const LONGEST_TEXT = 2000;
const LONGEST_LABEL = 100;

export function optionalText(what: string, typed = '', longest = LONGEST_TEXT): string | undefined {
  if (typed.length > longest)
    throw new UsageError('long-text', `The ${what} may take ${longest} characters at most. Shorten it.`);
  return blankForbidden(typed).normalize().trim() || undefined;
}

export function text(what: string, typed: string, longest?: number): string {
  const given = optionalText(what, typed, longest);
  if (given === undefined) throw new UsageError('empty-text', `The ${what} is empty. Write a few words.`);
  return given;
}

export function label(typed: string): string {
  return text('label', typed, LONGEST_LABEL).replace(/\s+/g, ' ');
}

export function isSameLabel(one: string, other: string): boolean {
  const folded = (each: string): string => each.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
  return folded(one) === folded(other);
}

export function day(what: string, typed: string): string {
  const given = typed.trim();
  const date = new Date(given);
  // JavaScript would take 30 February for 2 March.
  if (!Number.isNaN(date.getTime()) && dayOf(date) === given) return given;
  throw new UsageError('bad-date', `The ${what}, "${typed}", is no date. Write it as 2026-03-01.`);
}
