import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((directory) => join(directory, "chromium"))
  .find((path) => existsSync(path));

/** Tests that need a browser skip without one. */
export const hasChromium = executablePath !== undefined;

export function launchChromium() {
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
