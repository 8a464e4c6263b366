// Renews the README's picture: `npm run build && npx tsx test/browser/screenshot.ts`.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startServer } from "../../server/http/start-server.ts";
import { launchChromium } from "../support/chromium.ts";

const folder = mkdtempSync(join(tmpdir(), "cutplan-"));
const server = await startServer({ db: join(folder, "cutplan.db"), port: 0 });
const browser = await launchChromium();
try {
  await fetch(`${server.url}/api/examples/backbone/import`, { method: "POST" });
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
  await page.goto(`${server.url}/networks/1/extreme-sets`, { waitUntil: "networkidle" });
  await page.getByText("Behind a cut of").waitFor();
  // The map draws its land a few frames after it has loaded.
  await page.waitForTimeout(2000);
  await page.screenshot({ path: "docs/screenshot.png" });
} finally {
  await browser.close();
  await server.close();
  rmSync(folder, { recursive: true });
}
