// Starts the worker. A rejected promise would go unnoticed, so it is made an error event, which the pool watches.

import start from "./page.js";

start().catch((error) => reportError(new Error(`worker failed to load: ${error}`)));
