import { sameHash } from "../constant-time.ts";
import { ensure } from "../errors.ts";

/** Stored under `instance:<id>`. Released versions of this format must stay readable. */
interface Binding {
  version: 1;
  /** The latest `pendingTime` seen, in epoch milliseconds. */
  pendingTime: number;
  /** Hex SHA-256. Absent after a reset, and while only profiles without a nonce were used. */
  nonceHash?: string | undefined;
}

const keyOf = (instanceId: string): string => `instance:${instanceId}`;

function read(store: SyncKvStorage, instanceId: string): Binding | undefined {
  const binding = store.get<Binding>(keyOf(instanceId));
  ensure(
    !binding || binding.version === 1,
    "internal_error",
    "the instance's binding was written by a newer release",
  );
  return binding;
}

/** Binds an instance on first use, and holds it to that. Nothing here awaits, so two first uses cannot both win. */
export function checkAndBind(
  store: SyncKvStorage,
  instanceId: string,
  pendingTime: number,
  nonceHash: string | undefined,
): void {
  const known = read(store, instanceId);
  ensure(
    !nonceHash || !known?.nonceHash || sameHash(nonceHash, known.nonceHash),
    "binding_mismatch",
    "the instance is bound to another nonce: if that one is lost, an operator must reset the binding",
  );
  ensure(
    !known || pendingTime >= known.pendingTime,
    "binding_mismatch",
    "the document is from before the instance's last start, or a reset has asked for a new start",
  );

  const binding: Binding = { version: 1, pendingTime, nonceHash: known?.nonceHash ?? nonceHash };
  if (binding.pendingTime !== known?.pendingTime || binding.nonceHash !== known.nonceHash)
    store.put(keyOf(instanceId), binding);
}

/** Lets the next nonce bind the instance. Older documents stay refused, and with `requireRestart` the present one too. */
export function unbind(store: SyncKvStorage, instanceId: string, requireRestart: boolean): boolean {
  const known = read(store, instanceId);
  if (known)
    store.put(keyOf(instanceId), {
      version: 1,
      pendingTime: known.pendingTime + Number(requireRestart),
    } satisfies Binding);
  return Boolean(known?.nonceHash);
}
