import { OBJECT_ROLES } from '../../sip/roles';
import type { AccessTarget, PreservationTarget } from '../conversion';
import type { ImageCompression, TechnicalProperties } from '../properties';

export const ROLES = OBJECT_ROLES;
export const RISKS = ['low', 'medium', 'high'] as const;

export type Role = (typeof ROLES)[number];

/** How likely it is that a format will become hard to read. */
export type Risk = (typeof RISKS)[number];

/** A list asks that every page or track of a file has one of the values; `some` asks it of at least one. */
export type Wanted<Value> = readonly Value[] | { readonly some: readonly Value[] };

/** All that is stated must hold. */
export interface Conditions {
  readonly role: readonly Role[];
  readonly puid?: readonly string[];
  readonly medium?: readonly TechnicalProperties['medium'][];
  readonly compression?: Wanted<ImageCompression>;
  readonly colourSpace?: Wanted<string>;
  readonly container?: readonly string[];
  readonly soundCodec?: Wanted<string>;
  readonly videoCodec?: Wanted<string>;
  readonly losslessVideo?: boolean;
}

export type Rule = { readonly description: string; readonly when: Conditions; readonly risk: Risk } & (
  | { readonly action: 'keep' }
  | { readonly action: 'normalize'; readonly to: PreservationTarget }
  | { readonly action: 'manual'; readonly to: string }
  | { readonly action: 'refuse'; readonly reason: string }
);

/** Plain data, and whole in itself: the rules of a plan that it extends are among its own. */
export interface Plan {
  readonly name: string;
  readonly version: number;
  readonly description?: string;
  /** The plan that it extended, as that stood then. */
  readonly basedOn?: { readonly name: string; readonly version: number };
  /** What is made for a master that came without it. */
  readonly derivatives: readonly AccessTarget[];
  /** The first that matches decides. */
  readonly rules: readonly Rule[];
}
