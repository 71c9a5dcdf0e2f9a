// Starts the worker. A rejected promise would go unnoticed, so it is made an error event, which the pool watches.

importScripts("worker.js");
wasm_bindgen({ module_or_path: "worker_bg.wasm" }).catch((error) => reportError(new Error(`worker failed to load: ${error}`)));
