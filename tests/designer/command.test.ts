import { once } from "node:events";
import { truncateSync } from "node:fs";
import { get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../host/designer/server.js";
import { workFolder } from "../cli/command.js";
import { newPage, noBrowser, openFile } from "../report/browser.js";
import { expectLine, expectText, hummingLog } from "./support.js";

test("the page is at most 1.5 MB", () => {
  const { polezero, readBytes } = workFolder();
  expect(polezero(["designer", "-o", "designer.html"]).status).toBe(0);
  expect(readBytes("designer.html").length).toBeLessThan(1_500_000);
});

test.skipIf(noBrowser)("a written page opens with its spec and its recording", async () => {
  const { polezero, write, path } = workFolder();
  write("log.csv", hummingLog("</script>"));
  expect(polezero(["designer", "lowpass cutoff=20", "log.csv", "--format", "q31", "-o", "page.html"]).status).toBe(0);
  const { page, problems } = await openFile(path("page.html"), { offline: true });
  await expectText(page, "#recording .signal").toBe("</script>");
  await expectLine(page).toBe("sampleRate=500 format=q31 | butterworth lowpass cutoff=20 order=2");
  expect(problems).toEqual([]);
});

test.skipIf(noBrowser)("the server gives the page and the named recording, and nothing else", async () => {
  const { start, write } = workFolder();
  write("log.csv", hummingLog());
  write("other.csv", "1\n");
  const url = `${(await once(start(["designer", "log.csv", "--rate", "250"]).stdout, "data"))[0]}`.trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await newPage();
  await page.goto(url);
  await expectText(page, "#recording .warning").toMatch(/^The file's sample rate is 500 Hz/);
  await expectLine(page).toBe("sampleRate=250 format=f32 precision=native | butterworth lowpass order=4 cutoff=25");

  for (const path of ["other.csv", "log.csv", "package.json", "recording/other.csv"])
    expect((await fetch(url + path)).status).toBe(404);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
  const [byAnotherName] = await once(get(url, { headers: { host: "designer.test" } }), "response");
  expect(byAnotherName.resume().statusCode).toBe(403);
});

test("it listens on loopback alone, and names a port that is in use", async () => {
  const { server, url } = await serve(new Map(), 0);
  onTestFinished(() => void server.close());
  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
  await expect(serve(new Map(), Number(new URL(url).port))).rejects.toThrow(/in use; choose another with --port/);
});

test.each([
  [["notch frequency=50 q=-1"], /q is -1/],
  [["missing.csv"], /missing\.csv/],
  [["median length=3", "large.csv"], /takes 256 MiB[^]*polezero run 'median length=3' large\.csv/],
])("designer %j is refused, and writes nothing", (words, message) => {
  const { polezero, write, path, list } = workFolder();
  write("large.csv", "");
  truncateSync(path("large.csv"), 2 ** 28 + 1);
  const { status, stderr } = polezero(["designer", ...words, "-o", "page.html"]);
  expect([status, stderr, list()]).toEqual([2, expect.stringMatching(message), ["large.csv"]]);
});
