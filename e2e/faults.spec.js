import { C68_1, expect, file, objects, selfdual, test } from "./support/fixtures.js";

test("a missing page_bg.wasm gives a visible error", async ({ app, page, site }) => {
  site.file = (name) => (name.endsWith("page_bg.wasm") ? undefined : site.original(name));
  await app.open();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
});

test("a browser that lacks something is told so", async ({ app, page }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await app.open();
  await expect(page.getByRole("alert")).toContainText("lacks WebAssembly SIMD");
});

test("after a failed Copy, Download gives the rows that the filter leaves now", async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await app.open();
  await page.getByLabel("Open files").setInputFiles(file("ids.txt", "e8\ngolay"));
  await expect(app.rows()).toHaveCount(2);
  await app.field("export-format").selectOption("json");
  await app.button("Copy").click();
  await expect(page.getByRole("alert")).toContainText("HTTPS");
  await app.field("table-filter").fill("golay");
  await expect(app.rows()).toHaveCount(1);
  expect(objects(await app.download(app.button("Download"))).map(({ name }) => name)).toEqual(["golay"]);

  await app.open(C68_1);
  await app.id("class").waitFor();
  await app.button("Copy").click();
  await expect(page.getByRole("alert")).toContainText("HTTPS");
  await app.field("name").fill("named since");
  expect(await app.download(app.button("Download"))).toContain("name: named since");
});

test("the address catches up with a flood of typing, and links still work", async ({ app, page }) => {
  await app.open();
  await app.field("a").evaluate((field) => {
    for (let i = 1; i <= 500; i++) {
      field.value = String(i);
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  await expect(page).toHaveURL(/&a=500&/);
  await app.goTo("Paper");
  await app.id("verified").waitFor();
});

test("under rapid edits no stale result ever shows", async ({ app, page }) => {
  const codes = objects(selfdual(["analyze", "-", "--json"], "C94,2\nC82,3\nC94,5\nC82,9"));
  const rows = codes.map(({ link, parameters }) => ({ fields: Object.fromEntries(new URLSearchParams(link.split("?")[1])), alpha: String(parameters.alpha) }));
  await app.open(codes[0].link);
  await app.id("aut-order").waitFor();
  const { shown, stale } = await page.evaluate(async (all) => {
    const names = ["a", "b", "c", "xi"];
    const seen = { shown: 0, stale: [] };
    const look = () => {
      const alpha = document.querySelector("[data-testid=family]")?.dataset.alpha;
      const typed = all.find(({ fields }) => names.every((name) => document.getElementById(name).value === fields[name]));
      if (alpha) seen.shown++;
      if (alpha && alpha !== typed?.alpha) seen.stale.push(alpha);
      requestAnimationFrame(look);
    };
    look();
    for (let i = 1; i < 120 || seen.shown < 20; i++) {
      for (const name of names) {
        const field = document.getElementById(name);
        field.value = all[i % all.length].fields[name];
        field.dispatchEvent(new Event("input", { bubbles: true }));
      }
      await new Promise((resolve) => setTimeout(resolve, (i * 37) % (i + 30)));
    }
    return seen;
  }, rows);
  expect(stale).toEqual([]);
  expect(shown).toBeGreaterThan(0);
});

test("markup in a name, a note, a file or a link stays text", async ({ app, page }) => {
  const markup = '<img src=x onerror="alert(1)"><b id="injected">';
  const record = { name: markup, note: markup, origin: markup, n: 8, type: "II", family: markup, parameters: { [markup]: 1 }, aut_order: markup, link: `javascript:alert(1)//${markup}` };
  await app.open("#/collection");
  await page.getByLabel("Import files").setInputFiles(file(`${markup}.json`, JSON.stringify({ kind: "collection", v: 1, codes: [record] })));
  await expect(page.getByLabel(/^Name of/)).toHaveValue(markup);
  await expect(app.rows().getByRole("link")).toHaveAttribute("href", /^#\/code\?/);
  await expect(page.locator("img, #injected")).toHaveCount(0);
  const escaped = encodeURIComponent(markup);
  for (const link of [`#/code?v=1&name=${escaped}`, `${C68_1}&${escaped}=1&x=${escaped}`, `#/search?v=1&mode=${escaped}`, `#/compare?v=${escaped}&a=${escaped}`]) {
    await app.open(link);
    await expect(page.getByRole("main")).toContainText("<img");
    await expect(page.locator("img, #injected")).toHaveCount(0);
  }
});

test("an oversized link is refused by naming the limit", async ({ app }) => {
  await app.open(`${C68_1}&x=${"01".repeat(500_000)}`);
  await expect(app.id("link-problem")).toContainText("past the limit");
  await app.open("#/code?v=1&length=99999999999&g=AAAA");
  await expect(app.id("link-problem")).toContainText("limit of 256");
});
