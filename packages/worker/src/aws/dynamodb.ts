import { createFetch, getPartition } from "subtle-sigv4";
import type { AwsAccess, BindingKey, OpenBindings, StoredBinding } from "../kernel/bindings.ts";
import { call, dig, digText, failure, parseJson, withRetries } from "../kernel/core.ts";
import { urlOf } from "../kernel/endpoints.ts";
import { ensure } from "../kernel/errors.ts";

/** A table whose partition key is `fleet` and whose sort key is `instanceId`, both strings. */
export interface DynamoDbOptions {
  table: string;
  region: string;
}

const CONDITION_FAILED = "ConditionalCheckFailedException";

/** A page is at most 1 MB of items, before they are written as JSON. */
const MAX_REPLY_BYTES = 4 << 20;

const toKey = ({ fleet, instanceId }: BindingKey) => ({ fleet: { S: fleet }, instanceId: { S: instanceId } });

function readItem(item: unknown): StoredBinding {
  const [instanceId, record] = [digText(item, "instanceId", "S"), digText(item, "record", "S")];
  // Taken for no binding, such an item would let anybody bind the instance.
  ensure(instanceId && record, "internal_error", "the bindings table holds an item that is not a binding");
  return { instanceId, record };
}

/** Calls one action. It gives `undefined` if the write's condition did not hold. */
async function callDynamoDb(
  { credentials, fetch, now, timeoutMs, ...choice }: AwsAccess,
  { table, region }: DynamoDbOptions,
  action: string,
  fields: object,
): Promise<object | undefined> {
  const url = urlOf("DYNAMODB", region, choice);
  const signedFetch = createFetch({
    credentials: await credentials(),
    region,
    service: "dynamodb",
    fetch,
    now,
    retries: 0,
  });
  const request = {
    method: "POST",
    headers: { "content-type": "application/x-amz-json-1.0", "x-amz-target": `DynamoDB_20120810.${action}` },
    body: JSON.stringify({ TableName: table, ...fields }),
  };

  return withRetries(async () => {
    const { status, text } = await call(
      "DynamoDB",
      url,
      request,
      { fetch: signedFetch, timeoutMs },
      MAX_REPLY_BYTES,
    );
    const reply = parseJson(text);
    ensure(reply instanceof Object, "service_unavailable", `DynamoDB answered ${status} without JSON`);
    if (status === 200) return reply;
    const code = /#(\w{1,64})$/.exec(digText(reply, "__type") ?? "")?.[1];
    if (code === CONDITION_FAILED) return undefined;
    throw failure("DynamoDB", status, code, `dynamodb:${action} on the table ${table}`);
  });
}

/**
 * Keeps bindings in DynamoDB, with consistent reads and conditional writes, so that any number of replicas agree.
 * It calls as the service's own identity.
 *
 * @example
 * createService(config, { bindings: dynamoDbBindings({ table: "bindings", region: "us-east-1" }) });
 */
export function dynamoDbBindings(options: DynamoDbOptions): OpenBindings {
  ensure(
    /^[\w.-]{3,255}$/.test(options.table),
    "invalid_config",
    "the bindings table's name must be 3 to 255 of letters, digits and _.-",
  );
  getPartition(options.region);

  return (aws) => {
    const ask = (action: string, fields: object) => callDynamoDb(aws, options, action, fields);
    return {
      async get(key) {
        const item = dig(await ask("GetItem", { Key: toKey(key), ConsistentRead: true }), "Item");
        return item === undefined ? undefined : readItem(item).record;
      },

      async replace(key, expected, next) {
        const condition =
          expected === undefined
            ? { ConditionExpression: "attribute_not_exists(instanceId)" }
            : {
                ConditionExpression: "#record = :expected",
                ExpressionAttributeNames: { "#record": "record" },
                ExpressionAttributeValues: { ":expected": { S: expected } },
              };
        const written =
          next === undefined
            ? await ask("DeleteItem", { Key: toKey(key), ...condition })
            : await ask("PutItem", { Item: { ...toKey(key), record: { S: next } }, ...condition });
        return written !== undefined;
      },

      async list(fleet, { after, limit }) {
        const found: StoredBinding[] = [];
        let start: unknown = after ? toKey({ fleet, instanceId: after }) : undefined;
        do {
          const page = await ask("Query", {
            KeyConditionExpression: "fleet = :fleet",
            ExpressionAttributeValues: { ":fleet": { S: fleet } },
            ExclusiveStartKey: start,
            Limit: limit - found.length,
            ConsistentRead: true,
          });
          const items = dig(page, "Items");
          ensure(Array.isArray(items), "service_unavailable", "DynamoDB sent a page without items");
          found.push(...items.map(readItem));
          start = dig(page, "LastEvaluatedKey");
        } while (start && found.length < limit);
        return found;
      },
    };
  };
}
