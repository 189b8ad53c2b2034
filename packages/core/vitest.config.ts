import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["src/**/*.test.ts", "test/*.test.ts"],
    // A zone with an odd offset shows up any use of local time.
    env: { AWS_EC2_METADATA_DISABLED: "true", TZ: "Asia/Kathmandu" },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
