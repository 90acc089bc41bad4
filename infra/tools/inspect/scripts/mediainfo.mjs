// Reads the headers of one sound or video file at a time. The answer is MediaInfo's own report.
import { open } from 'node:fs/promises';
import mediaInfoFactory from 'mediainfo.js';
import { serve } from '../../process/json-lines.mjs';

serve(async ({ path }) => {
  const file = await open(path);
  const { size } = await file.stat();
  // Given a short AVI in one piece, MediaInfo leaves out what only the video stream tells, such as its bit depth.
  const chunkSize = size < 1 << 20 ? 1 << 12 : 1 << 18;
  // One for each file, since a file that breaks the library leaves its memory unusable.
  const mediaInfo = await mediaInfoFactory({ format: 'JSON', chunkSize });
  try {
    const read = async (length, position) => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
      return buffer.subarray(0, bytesRead);
    };
    return JSON.parse(await mediaInfo.analyzeData(size, read));
  } finally {
    mediaInfo.close();
    await file.close();
  }
});
