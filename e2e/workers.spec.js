import { SEARCH_68, expect, objects, randomRows, selfdual, test } from "./support/fixtures.js";

/** Runs in a worker, before its loader: the message with this number goes to `fault`, which may deliver it. */
function sabotage(number, fault) {
  let count = 0;
  Object.defineProperty(self, "onmessage", {
    set(handler) {
      self.addEventListener("message", (event) => (++count === number ? fault(() => handler(event)) : handler(event)));
    },
  });
}

/** Only the first worker to be loaded has the fault. */
function sabotageFirstWorker(site, fault) {
  let loaded = 0;
  site.file = async (name) => {
    const bytes = await site.original(name);
    return name.endsWith("worker-loader.js") && loaded++ === 0 ? `(${sabotage})(12, ${fault});\n${bytes}` : bytes;
  };
}

/** The page is the first to ask for a file that it shares with the workers. They get what `give` returns. */
function giveWorkers(site, file, give) {
  let isForPage = file !== "worker-loader.js";
  site.file = (name) => {
    if (!name.endsWith(`/${file}`)) return site.original(name);
    const bytes = isForPage ? site.original(name) : give(name);
    isForPage = false;
    return bytes;
  };
}

const faults = {
  throws: () => {
    throw new Error("sabotage");
  },
  "skips a message": () => undefined,
  closes: () => self.close(),
  hangs: () => {
    for (;;);
  },
  "answers twice": (deliver) => [deliver(), deliver()],
};
for (const [name, fault] of Object.entries(faults)) {
  test(`the enumerator is right when a worker ${name}`, async ({ app, page, site }) => {
    app.expectedErrors.push(/sabotage/);
    sabotageFirstWorker(site, fault);
    // With one worker, the faulty one is sure to get its message.
    await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
    const closed = page.waitForEvent("worker").then((worker) => new Promise((resolve) => worker.on("close", resolve)));
    const [{ link, weights, shadow }] = objects(selfdual(["analyze", "-", "--only", "weights", "--json"], randomRows(108, 3).join("\n")));
    await app.open(link);
    expect(await app.distributions()).toEqual({ weights, shadow });
    if (name === "answers twice") return;
    await expect(page.getByRole("alert")).toContainText("worker stopped responding");
    await closed;
  });
}

test("a worker that is slow to download is waited for", async ({ app, page, site }) => {
  const { promise: arrived, resolve: arrive } = withResolvers();
  giveWorkers(site, "page_bg.wasm", (name) => arrived.then(() => site.original(name)));
  await app.open();
  await expect(page.getByRole("alert")).toContainText("still downloading");
  arrive();
  await app.expectCode("[68,34,12]", "2");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

function withResolvers() {
  const made = {};
  made.promise = new Promise((resolve) => (made.resolve = resolve));
  return made;
}

for (const missing of ["page_bg.wasm", "page.js", "worker-loader.js"]) {
  test(`a worker that lacks ${missing} gives a visible error, and work goes on once it is back`, async ({ app, page, site }) => {
    app.expectedErrors.push(/failed to load/);
    giveWorkers(site, missing, () => undefined);
    await app.open();
    await expect(page.getByRole("alert")).toContainText("worker failed to load");
    await expect(app.id("parameters")).toHaveCount(0);
    site.file = site.original;
    await app.button("Compute again").click();
    await app.expectCode("[68,34,12]", "2");
  });
}

test("workers that fail to load one after another give a visible error", async ({ app, page, site }) => {
  app.expectedErrors.push(/failed to load/);
  // Each request fails only when the next has come, so some worker is always loading.
  let failEarlier = () => undefined;
  giveWorkers(site, "page_bg.wasm", () => {
    failEarlier();
    return new Promise((resolve) => (failEarlier = () => resolve(undefined)));
  });
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
  await app.open("#/paper");
  await app.id("verify-all").click();
  await expect(page.getByRole("alert").filter({ hasText: /failed to load|still downloading/ }).first()).toBeVisible();
  failEarlier();
});

test("a search holds a Web Lock while it runs, so that a hidden tab is not frozen", async ({ app, page }) => {
  const locks = () => page.evaluate(async () => (await navigator.locks.query()).held.length);
  await app.search(SEARCH_68);
  await expect.poll(locks).toBeGreaterThan(0);
  await app.button("Pause").click();
  await expect.poll(locks).toBe(0);
});
