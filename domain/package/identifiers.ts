import { hash } from 'node:crypto';
import { v4 as randomUuid } from 'uuid';

// CCCAAAAA-PPPP-4xxx-yxxx-xxxxxxxxxxxx: depositor, package within the depositor, object within the package.
const UUID = '[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}';
const WHOLE = new RegExp(`^${UUID}$`);
const IN_NAME = new RegExp(`-(${UUID})(\\.[^./]+)?/*$`);

export const MAX_DEPOSITOR = 0xfff;

export function newPackageId(depositor: number, packageNumber: number): string {
  return `${counter(depositor, 3)}${counter(packageNumber, 5)}-0000${randomPart()}`;
}

export function newObjectId(packageId: string, objectNumber: number): string {
  return `${packageId.slice(0, 8)}-${counter(objectNumber, 4)}${randomPart()}`;
}

/**
 * The identifier that was drawn for a conversion's result, with its random part now following from the source and the
 * bytes. A result that is lost and comes out the same again is thus the same object, whose events are not logged twice.
 */
export function settledResultId(drawnId: string, sourceId: string, sha256: string): string {
  return drawnId.slice(0, 13) + randomUuid({ random: hash('sha256', sourceId + sha256, 'buffer') }).slice(13);
}

export function isPackageId(text: string): boolean {
  return WHOLE.test(text) && text.slice(9, 13) === '0000';
}

export function isObjectOf(packageId: string, objectId: string): boolean {
  return WHOLE.test(objectId) && !isPackageId(objectId) && objectId.startsWith(packageId.slice(0, 9));
}

/** The identifier that ends the name of a package's folder, or of a file under `objetos/`. */
export function identifierIn(path: string): string | undefined {
  return IN_NAME.exec(path)?.[1];
}

/** A depositor's number as it stands in identifiers: `001`, `00a`. */
export function depositorCode(depositor: number): string {
  return counter(depositor, 3);
}

/** Past its largest value a counter starts again at 1, since 0 stands for the package itself. */
function counter(value: number, digits: number): string {
  return (((value - 1) % (16 ** digits - 1)) + 1).toString(16).padStart(digits, '0');
}

function randomPart(): string {
  return randomUuid().slice(13);
}
