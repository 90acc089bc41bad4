import { navigate } from 'wouter/use-browser-location';
import { bodyOf, type Schemas } from '../../api/client';

/** Goes to the screen of the run that a call has started. */
export async function openRun(call: Promise<{ data?: Schemas['StartedRun'] }>): Promise<void> {
  navigate(`/runs/${(await bodyOf(call)).id}`);
}
