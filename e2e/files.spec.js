import { readFileSync } from "node:fs";
import { data, expect, file, json, objects, selfdual, test } from "./support/fixtures.js";

const choose = (page, files) => page.getByLabel("Open files").setInputFiles(files);

test("every sample file gives its result", async ({ app, page }) => {
  for (const [name, result] of Object.entries(json("inputs/expected.json"))) {
    await app.open("#/code?v=1&name=golay");
    await app.expectCode("[24,12,8]", "244823040");
    await choose(page, data(`inputs/${name}`));
    if (result.refuse) {
      await expect(page.getByRole("alert")).toContainText(json("refusals.json")[name]);
      await app.button("Dismiss").click();
      continue;
    }
    await expect(app.id("paste-recognised")).toContainText(name);
    if (result.same_as) await expect(app.id("class")).toHaveText(objects(selfdual(["analyze", result.same_as, "--json"]))[0].class);
    else await expect(app.id("aut-order")).toHaveText(result.aut_order);
  }
});

test("pasted text is recognised, or refused with its line", async ({ app }) => {
  await app.open();
  await app.paste(readFileSync(data("inputs/magma-input.txt"), "utf8"));
  await expect(app.id("paste-recognised")).toHaveText("Read as: 41 × 82 binary matrix (Magma).");
  await app.paste(readFileSync(data("inputs/paper-row-pdf.txt"), "utf8"));
  await app.expectCode("[68,34,12]", "2", { alpha: 28, beta: 1 });
  await expect(app.field("mu")).toHaveValue("3");
  await app.paste(readFileSync(data("inputs/short-row.txt"), "utf8"));
  await expect(app.field("paste-error")).toContainText("Line 7: row 7 has 81 entries");
  await expect(app.id("parameters")).toHaveCount(0);
});

test("a paste of many codes shows no single result, and opens as a batch", async ({ app, page }) => {
  await app.open();
  await app.id("parameters").waitFor();
  await app.paste("e8\ngolay\ne8");
  const batch = page.getByRole("link", { name: "Analyse these 3 codes" });
  await batch.waitFor();
  await expect(app.id("parameters")).toHaveCount(0);
  await batch.click();
  await expect(app.rows()).toHaveCount(3);
});

test("a dropped file of many codes is a batch, and a bad one loses no other", async ({ app, page }) => {
  const text = `${selfdual(["export", "-", "--format", "qextension"], "C68,1\nC82,1\ngolay")}? 2 4 2\n1100\n0111\n`;
  await app.open("#/paper");
  await app.id("verified").waitFor();
  await page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([contents], "database.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, text);
  await expect(app.rows()).toHaveText([/C68,1.*110.*published in/, /C82,1.*−738/, /golay.*244823040/]);
  await expect(app.id("refusals")).toContainText("row 2 has odd weight");
  await app.button("Save all to the collection").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  expect(await app.collection()).toHaveLength(3);
});

test("a file past the limit is refused by its size", async ({ app, page }) => {
  await app.open();
  await choose(page, file("empty.txt", ""));
  await expect(page.getByRole("alert")).toContainText("empty");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(65 << 20)], "large.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await expect(page.getByRole("alert").last()).toContainText("limit of 64 MiB");
});
