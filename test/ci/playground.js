/** Drives the playground, and a report, in Chromium: the one in $CHROMIUM, or else on the PATH. */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

async function checkPlayground(page, address) {
  const status = (text) => page.locator("#status", { hasText: text }).waitFor();
  const enter = async (source) => {
    await page.fill("#source", source);
    await page.click("#run");
  };
  await page.goto(address);
  await status("done");
  assert.equal(page.workers().length, 1);
  assert.equal(await page.locator("#results section").count(), 5);
  assert.equal(await page.locator(".katex-error, .error").count(), 0);
  assert.ok((await page.locator("annotation").allTextContents()).some((latex) => /\\binom\{2 ?n\}\{n\}/.test(latex)));

  await enter("zeilberger(binomial(n, k)^40, k, n)");
  await page.click("#stop");
  await status("stopped");
  await enter("6*7\n1 + * 2");
  await status("done");
  assert.match(await page.locator("annotation").first().textContent(), /42/);
  assert.match(await page.locator(".error").textContent(), /line 2, column 5/);
}

async function checkReport(page, folder) {
  const file = join(folder, "report.html");
  execFileSync(process.execPath, ["dist/cli/telescoper.cjs", "--report", file, "examples/tour.cas"]);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  assert.ok((await page.locator(".katex").count()) >= 5);
  assert.equal(await page.locator(".katex-error").count(), 0);
  assert.deepEqual(
    requests.filter((url) => !url.startsWith("data:")),
    [pathToFileURL(file).href],
  );
}

const folder = mkdtempSync(join(tmpdir(), "telescoper-"));
const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
});
const server = spawn(process.execPath, ["examples/playground/serve.js", "0"], { stdio: ["ignore", "pipe", "inherit"] });
try {
  const [address] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await checkPlayground(page, String(address).trim());
  await checkReport(await browser.newPage(), folder);
  assert.deepEqual(errors, []);
  console.log("The playground and the report work in Chromium.");
} finally {
  server.kill();
  await browser.close();
  rmSync(folder, { recursive: true });
}
