// Reads the headers of one sound or video file at a time. The answer is MediaInfo's own report.
import { open } from 'node:fs/promises';
import mediaInfoFactory from 'mediainfo.js';
import { serve } from '../../process/json-lines.mjs';

serve(async ({ path }) => {
  const file = await open(path);
  // One for each file, since a file that breaks the library leaves its memory unusable.
  const mediaInfo = await mediaInfoFactory({ format: 'JSON' });
  try {
    const read = async (length, position) => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
      return buffer.subarray(0, bytesRead);
    };
    return JSON.parse(await mediaInfo.analyzeData((await file.stat()).size, read));
  } finally {
    mediaInfo.close();
    await file.close();
  }
});
