import { UUID_PATTERN } from '../../uuid';
import { detached } from '../read/parts';

const ENDS_IN_UUID = new RegExp(`^([^ =]*)(${UUID_PATTERN})$`);

/**
 * The element that each ID belongs to. A file has a dozen IDs, which differ only in what stands before its UUID, and
 * most files have the same dozen. So each UUID is kept once, with a shared list of those starts: ` amd-=amdSec _=file `.
 */
export class IdRegister {
  private readonly lists = new Map<string, string>();
  private readonly shared = new Map<string, string>();

  add(id: string, element: string): void {
    const [start, key] = split(id);
    const known = this.lists.get(key);
    const list = `${known ?? ' '}${start}=${element} `;
    const shared = this.shared.get(list) ?? detached(list);
    this.shared.set(shared, shared);
    this.lists.set(known === undefined ? detached(key) : key, shared);
  }

  elementOf(id: string): string | undefined {
    const [start, key] = split(id);
    const list = this.lists.get(key) ?? '';
    const at = list.indexOf(` ${start}=`);
    return at === -1 ? undefined : list.slice(at + start.length + 2, list.indexOf(' ', at + 1));
  }
}

function split(id: string): [start: string, key: string] {
  const [, start = '', key = id] = ENDS_IN_UUID.exec(id) ?? [];
  return [start, key];
}
