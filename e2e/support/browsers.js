// Where the browsers are: in an environment variable, on the PATH, or where macOS keeps them.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function find(variable, names, application) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = [process.env[variable], ...names.flatMap((name) => folders.map((folder) => join(folder, name))), application];
  const found = paths.find((path) => path && existsSync(path));
  if (!found) throw new Error(`${names[0]} was not found; install it, or set ${variable} to its path`);
  return found;
}

export const chromiumOptions = () => ({
  executablePath: find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"], "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--disable-gpu"],
});

export const firefoxPath = () => find("FIREFOX", ["firefox", "firefox-esr"], "/Applications/Firefox.app/Contents/MacOS/firefox");
