import { type DeliveredPath, namesOf, pathFromBytes, pathToBytes } from '../naming/delivered-path';

/** The folders that lead to a source. Those of an S3 URL start with its bucket, and its options are none. */
export function foldersOfLocation(location: DeliveredPath): DeliveredPath[] {
  const [, inS3] = /^s3:\/\/([^?]*)/i.exec(location) ?? [];
  const path = inS3 === undefined ? location : pathFromBytes(pathToBytes(inS3 as DeliveredPath));
  return namesOf(path).filter((name) => name !== '');
}
