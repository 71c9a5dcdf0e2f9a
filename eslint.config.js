import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  // Tests run in Node and pass functions to the page.
  { files: ["e2e/**", "bench/**", "*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["public/**"], languageOptions: { sourceType: "script", globals: { ...globals.browser, ...globals.worker } } },
  { files: ["public/assets/worker-loader.js"], languageOptions: { sourceType: "module" } },
];
