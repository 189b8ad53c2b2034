import type { CredentialProvider } from "subtle-sigv4";
import type { EndpointChoice } from "./endpoints.ts";

/** An instance within its fleet. A fleet is the instances of one account in one region: `<account>/<region>`. */
export interface BindingKey {
  fleet: string;
  instanceId: string;
}

/** One row of a fleet's list. */
export interface StoredBinding {
  instanceId: string;
  record: string;
}

/**
 * Keeps one record for each instance. A record is JSON text that the store need not understand.
 * A store must not forget: once `replace` has said yes, every `get` sees that record, after a crash too.
 */
export interface BindingStore {
  get(key: BindingKey): Promise<string | undefined>;
  /**
   * Writes `next` only if the record is still `expected`, in one atomic step, and says whether it did.
   * `undefined` stands for no record on either side, so this also creates and deletes.
   */
  replace(key: BindingKey, expected: string | undefined, next: string | undefined): Promise<boolean>;
  /** Up to `limit` records in the order of their instance ids, from the first one past `after`. */
  list(fleet: string, page: { after?: string | undefined; limit: number }): Promise<StoredBinding[]>;
}

/** The service's own way to AWS, for a store that lives there. The endpoint is DynamoDB's. */
export interface AwsAccess extends EndpointChoice {
  credentials: CredentialProvider;
  fetch(url: string, init: RequestInit): Promise<Response>;
  now(): Date;
  timeoutMs: number;
}

/** Gives the store. It is called for each use, so it must be cheap. */
export type OpenBindings = (aws: AwsAccess) => BindingStore;
