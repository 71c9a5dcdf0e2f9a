import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./e2e/support/browsers.js";

export default defineConfig({
  testDir: "e2e",
  outputDir: "target/e2e",
  reporter: "list",
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // These limits only catch hangs. Speed is measured by the benchmark.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: chromiumOptions(), serviceWorkers: "block", permissions: ["clipboard-read", "clipboard-write"], actionTimeout: 60_000 },
});
