// The servers and the files of the tests.
import { requireTypeScript } from '../../scripts/require-typescript.mjs';

export const { startClamd } = requireTypeScript('test/support/clamd');
export const { jpeg, tiff } = requireTypeScript('test/support/media');
export const { freshBucket, startS3Server } = requireTypeScript('test/support/s3-server');
