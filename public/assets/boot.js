// Checks that the browser has what the page needs, and starts it.

/** A module with one function, `v128.const 0; drop`. It validates only where WebAssembly has SIMD. */
const simdProbe = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 23, 1, 21, 0, 253, 12]
  .concat(new Array(16).fill(0), [26, 11]);

/** @returns {string | undefined} */
function missingFeature() {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  if (!WebAssembly.validate(new Uint8Array(simdProbe))) return "WebAssembly SIMD";
  if (typeof Worker !== "function") return "web workers";
  if (!("popover" in HTMLElement.prototype)) return "popovers";
  return undefined;
}

/** @param {string} text */
function tell(text) {
  const message = document.getElementById("boot-message");
  if (!message) return;
  message.textContent = text;
  message.setAttribute("role", "alert");
}

/** Notes the latest worker, which gloo-worker keeps to itself, so that the page can watch and terminate it. */
function exposeWorkers() {
  globalThis.Worker = class Noted extends Worker {
    /** @type {Worker | undefined} */
    static latest;

    /** @param {string | URL} script @param {WorkerOptions} [options] */
    constructor(script, options) {
      super(script, options);
      Noted.latest = this;
    }
  };
}

/**
 * Tells the service workers of each file of the atlas that the page loads. After an update the active one is of the
 * old build, so the new one is told too, whenever it appears.
 * @param {ServiceWorkerRegistration} registration
 */
function keepAtlas(registration) {
  /** @type {Set<string>} */
  const seen = new Set();
  const tellAll = () => {
    for (const worker of [registration.installing, registration.waiting, registration.active]) seen.forEach((url) => worker?.postMessage(url));
  };
  const observer = new PerformanceObserver((list) => {
    const loaded = list.getEntries().filter(({ name }) => name.includes("/data/atlas/"));
    loaded.forEach(({ name }) => seen.add(name));
    if (loaded.length > 0) tellAll();
  });
  observer.observe({ type: "resource", buffered: true });
  registration.addEventListener("updatefound", tellAll);
}

async function boot() {
  const missing = missingFeature();
  if (missing) return tell(`This browser lacks ${missing}, which Selfdual needs. Use a current Firefox, Chrome, Edge or Safari.`);
  if (location.protocol === "file:") return tell("Browsers do not run this page from a file. Serve its folder over HTTP, for example with make run.");
  exposeWorkers();
  // Pages are made anew on Back, so the page restores the scroll itself.
  history.scrollRestoration = "manual";
  try {
    const module = await import(new URL(`${document.documentElement.dataset.assets}page.js`, location.href).href);
    await module.default();
  } catch (error) {
    return tell(`Selfdual could not be loaded. Check the connection and reload the page. (${error})`);
  }
  document.getElementById("boot")?.remove();
  // Without a service worker, as over plain HTTP, everything works but only online.
  navigator.serviceWorker?.register("sw.js").then((registration) => registration && keepAtlas(registration), () => undefined);
}

void boot();
