import { v5 as uuidFrom } from 'uuid';

export interface Agent {
  /** Follows from the rest, so the same agent has the same identifier in every package and after a rebuild. */
  readonly id: string;
  readonly type: 'person' | 'organization' | 'software';
  readonly name: string;
  readonly version?: string;
}

const AGENT_NAMESPACE = '0b6f6f0e-5f0c-4d0a-9a53-6c1d0c5e7a41';

export function agentOf(type: Agent['type'], name: string, version?: string): Agent {
  const id = uuidFrom(JSON.stringify([type, name, version ?? null]), AGENT_NAMESPACE);
  return { id, type, name, ...(version === undefined ? {} : { version }) };
}
