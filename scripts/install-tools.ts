// Finds or installs what the tests drive besides npm packages: a browser, and the real clients.
import { spawnSync } from "node:child_process";
import { findChromium, findOnPath } from "./tools.ts";

const DEBIAN_PACKAGES = {
  chromium: findChromium,
  awscli: () => findOnPath("aws"),
  // This package clashes with a kubectl from elsewhere, so it too is installed only when none is found.
  "kubernetes-client": () => findOnPath("kubectl"),
  openssl: () => findOnPath("openssl"),
  curl: () => findOnPath("curl"),
};

function missing(): string[] {
  return Object.entries(DEBIAN_PACKAGES).flatMap(([name, find]) => (find() ? [] : [name]));
}

function aptGet(...args: string[]): void {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-y", ...args];
  spawnSync(process.getuid?.() === 0 ? "env" : "sudo", command, { stdio: "inherit" });
}

if (missing().length > 0 && findOnPath("apt-get")) {
  console.log(`Installing with apt-get: ${missing().join(", ")}`);
  aptGet("update");
  for (const name of missing()) aptGet("install", "--no-install-recommends", name);
}
if (!findChromium()) spawnSync("playwright-core", ["install", "chromium"], { stdio: "inherit" });
if (!findChromium()) {
  console.error("Could not install a browser. Install Chromium or Chrome, or set CHROMIUM_PATH.");
  process.exit(1);
}
