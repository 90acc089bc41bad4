import { messageOf, Outage, UsageError } from '../../domain/failures';

const PATIENCE_MS = 5000;
const GRPC_NOT_FOUND = 5;

/** Fails unless a Temporal server answers at the address and has the namespace. */
export async function reachTemporal({ address, namespace }: { address: string; namespace: string }): Promise<void> {
  // Loaded here, because it takes longer than all the rest of a command that only reads.
  const { Connection, isGrpcServiceError } = await import('@temporalio/client');
  const connection = Connection.lazy({ address, interceptors: [] });
  try {
    await connection.withDeadline(Date.now() + PATIENCE_MS, () =>
      connection.workflowService.describeNamespace({ namespace }),
    );
  } catch (error) {
    if (isGrpcServiceError(error) && error.code.valueOf() === GRPC_NOT_FOUND) {
      throw new UsageError(
        'unknown-namespace',
        `Temporal at ${address} has no namespace "${namespace}". Create it, or name another in TEMPORAL_NAMESPACE.`,
      );
    }
    throw new Outage(
      'temporal-unreachable',
      `Temporal at ${address} cannot be reached (${messageOf(error)}). ` +
        'Check that it is running, and check TEMPORAL_ADDRESS, or temporal.address in legajo.yaml.',
      { cause: error },
    );
  } finally {
    await connection.close();
  }
}
