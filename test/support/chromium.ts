import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome.exe",
];
const ON_MAC = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** CUTPLAN_CHROMIUM, or else the first Chromium or Chrome on the PATH. Undefined if there is none. */
export const chromiumPath =
  process.env.CUTPLAN_CHROMIUM ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .concat(ON_MAC)
    .find((path) => existsSync(path));

/** WebGL is drawn in software, so that it works on a machine without a graphics card. */
export function launchChromium() {
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-accelerated-2d-canvas",
    ],
  });
}
