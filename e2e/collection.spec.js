import { readFileSync } from "node:fs";
import { App, C68_1, data, expect, file, json, objects, selfdual, test } from "./support/fixtures.js";

const importFiles = (page, files) => page.getByLabel("Import files").setInputFiles(files);

async function save(app, link, name) {
  await app.open(link);
  await app.id("class").waitFor();
  await app.field("name").fill(name);
  await app.button("Save to the collection").click();
  await expect(app.page.getByText("Saved in the")).toBeVisible();
}

test("codes are saved, filtered, deleted and brought back", async ({ app, page }) => {
  await app.open("#/collection");
  await expect(page.getByText("Nothing is here yet")).toBeVisible();
  await save(app, C68_1, "first");
  await save(app, "#/code?v=1&name=golay", "second");
  await app.goTo("Collection");
  await expect(app.rows()).toHaveCount(2);
  await app.field("table-filter").fill("α = 11");
  await expect(app.rows()).toHaveCount(0);
  await app.field("table-filter").fill("alpha=110");
  await app.button("Delete 1 code").click();
  await app.field("table-filter").clear();
  await expect(app.rows()).toHaveText([/24,12,8/]);
  await app.button("Undo deleting 1 code").click();
  await expect(app.rows()).toHaveCount(2);
  await page.reload();
  await app.field("export-format").selectOption("magma");
  const exported = objects(selfdual(["analyze", "-", "--json"], await app.download(app.button("Download"))));
  expect(exported.map(({ name, d }) => [name, d])).toEqual([["second", 8], ["first", 12]]);
});

test("two tabs do not overwrite each other", async ({ app, context, site }) => {
  const other = new App(await context.newPage(), site);
  await save(app, C68_1, "one");
  await save(other, "#/code?v=1&name=e8", "two");
  for (const tab of [app, other]) {
    await tab.goTo("Collection");
    await expect(tab.rows()).toHaveCount(2);
  }
  const [name, note] = [app.page.getByLabel(/^Name of \[68/), other.page.getByLabel(/^Note of \[68/)];
  await name.fill("renamed");
  await note.fill("noted");
  await name.blur();
  await note.blur();
  await expect(other.page.getByLabel(/^Name of \[68/)).toHaveValue("renamed");
  await expect(app.page.getByLabel(/^Note of \[68/)).toHaveValue("noted");
});

test("files of format version 1 import whole", async ({ app, page }) => {
  await app.open("#/collection");
  await importFiles(page, [data("v1/collection.json"), data("v1/search.jsonl")]);
  const hits = objects(readFileSync(data("v1/search.jsonl"), "utf8")).filter(({ kind }) => kind === "code");
  const { codes } = json("v1/collection.json");
  await expect(app.id("extent")).toContainText(`of ${codes.length + hits.length} codes`);
  expect(await app.collection()).toEqual(expect.arrayContaining(codes));
});

test("a table of 100,000 rows sorts, and draws only a page of them", async ({ app, page }) => {
  const code = (i) => ({ n: 68, d: 12, type: "I", family: "W68,1", parameters: { alpha: (i * 7919) % 100000 }, aut_order: "1", class: `v1-${i}`, link: C68_1 });
  await app.open("#/collection");
  await importFiles(page, file("large.json", JSON.stringify({ kind: "collection", v: 1, codes: Array.from({ length: 100000 }, (_, i) => code(i)) })));
  await expect(app.id("extent")).toContainText("of 100\u202f000 codes", { timeout: 150_000 });
  await app.button("α").click();
  await expect(app.rows().nth(3).locator("[data-label=α]")).toHaveText("3");
  await app.button("Last").click();
  await expect(app.rows().last().locator("[data-label=α]")).toHaveText("99999");
  await expect(app.rows()).toHaveCount(25);
});

test("names are kept as they are typed, through a reload and an undo, and the focus stays", async ({ app, page }) => {
  await save(app, C68_1, "");
  await app.goTo("Collection");
  const [name, note] = [page.getByLabel(/^Name of/), page.getByLabel(/^Note of/)];
  await name.pressSequentially("typed slowly", { delay: 60 });
  await expect.poll(async () => (await app.collection())[0].name).toBe("typed slowly");
  await page.reload();
  await expect(name).toHaveValue("typed slowly");
  await note.pressSequentially("a late note", { delay: 60 });
  await expect(note).toBeFocused();
  await app.button("Delete 1 code").click();
  await app.button("Undo deleting 1 code").click();
  await expect(note).toHaveValue("a late note");
});

test("a name does not carry over to the next code", async ({ app }) => {
  await save(app, C68_1, "first");
  await app.paste("golay");
  await app.expectCode("[24,12,8]", "244823040");
  await expect(app.field("name")).toHaveValue("");
});
