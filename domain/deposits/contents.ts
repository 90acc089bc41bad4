import { UsageError } from '../failures';
import type { DeliveredPath } from '../naming/delivered-path';
import type { Box, Deposit, Medium } from './deposit';
import { isSameLabel, label, optionalText } from './typed';

/** What is left out stays as it is, and an empty text or `null` takes a value away. */
export interface MediumChange {
  readonly box?: string;
  readonly kind?: string;
  readonly location?: string;
  readonly path?: DeliveredPath | null;
}

/** Adds the box, or changes the one that has this label. */
export function withBox(deposit: Deposit, typed: string, { location }: { readonly location?: string }): Deposit {
  const before = labelled(deposit.boxes, typed);
  const box = {
    label: before?.label ?? label(typed),
    location: optionalText('location', location ?? before?.location),
  };
  return { ...deposit, boxes: replacing(deposit.boxes, box) };
}

export function withoutBox(deposit: Deposit, typed: string): Deposit {
  const box = required(deposit, 'box', deposit.boxes, typed);
  const held = mediaIn(deposit, box).map((medium) => medium.label);
  if (held.length > 0)
    throw new UsageError('box-not-empty', `Box ${box.label} holds ${held.join(', ')}. Move or remove its media first.`);
  return { ...deposit, boxes: deposit.boxes.filter((other) => other !== box) };
}

/** Adds the medium, or changes the one that has this label. Whichever medium was mounted at its path no longer is. */
export function withMedium(deposit: Deposit, typed: string, change: MediumChange): Deposit {
  const before = labelled(deposit.media, typed);
  const box = change.box ?? before?.box;
  if (box === undefined) {
    const message = `Deposit ${deposit.number} has no medium "${typed}". To add it, say which box it is in.`;
    throw new UsageError('unknown-medium', message);
  }
  const medium = {
    label: before?.label ?? label(typed),
    box: required(deposit, 'box', deposit.boxes, box).label,
    kind: optionalText('kind', change.kind ?? before?.kind),
    location: optionalText('location', change.location ?? before?.location),
    path: change.path === null ? undefined : (change.path ?? before?.path),
  };
  const others = deposit.media.map((other) => (other.path === medium.path ? { ...other, path: undefined } : other));
  return { ...deposit, media: replacing(others, medium) };
}

export function withoutMedium(deposit: Deposit, typed: string): Deposit {
  const medium = mediumLabelled(deposit, typed);
  if (deposit.readings.some((reading) => reading.medium === medium.label))
    throw new UsageError('medium-was-read', `Works were read from ${medium.label}, so it stays in the register.`);
  return { ...deposit, media: deposit.media.filter((other) => other !== medium) };
}

export function mediumLabelled(deposit: Deposit, typed: string): Medium {
  return required(deposit, 'medium', deposit.media, typed);
}

export function mediaIn({ media }: Pick<Deposit, 'media'>, box: Box): Medium[] {
  return media.filter((medium) => medium.box === box.label);
}

function labelled<Item extends Box>(items: readonly Item[], typed: string): Item | undefined {
  return items.find((item) => isSameLabel(item.label, typed));
}

function required<Item extends Box>({ number }: Deposit, what: string, items: readonly Item[], typed: string): Item {
  const item = labelled(items, typed);
  if (item) return item;
  throw new UsageError(
    `unknown-${what}`,
    `Deposit ${number} has no ${what} "${typed}". See "legajo deposit show ${number}", or add it with "legajo deposit ${what}".`,
  );
}

function replacing<Item extends Box>(items: readonly Item[], item: Item): Item[] {
  const place = items.findIndex((other) => other.label === item.label);
  return place < 0 ? [...items, item] : items.toSpliced(place, 1, item);
}
