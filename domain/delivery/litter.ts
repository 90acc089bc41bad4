import { type DeliveredPath, namesOf } from '../naming/delivered-path';

const LITTER_FILE = /^(thumbs\.db|ehthumbs\.db|desktop\.ini|\.ds_store|\._.*|~\$.*)$/i;
const LITTER_FOLDER =
  /^(__macosx|\$recycle\.bin|recycler|\.trash(es|-\d+)?|\.spotlight-v100|\.fseventsd|system volume information)$/i;

/** Whether an operating system or an office program left this here, rather than the depositor. */
export function isLitter(path: DeliveredPath, kind: 'file' | 'folder' = 'file'): boolean {
  const folders = namesOf(path);
  const file = kind === 'file' ? folders.pop() : undefined;
  return (file !== undefined && LITTER_FILE.test(file)) || folders.some((name) => LITTER_FOLDER.test(name));
}
