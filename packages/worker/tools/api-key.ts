import { createApiKey } from "./keys.ts";

const { key, hash } = createApiKey();
console.log(`Give this key to the caller. It is not stored, and cannot be shown again:

  ${key}

Put its hash under the caller's apiKeys in packages/worker/config.yaml:

  ${hash}`);
