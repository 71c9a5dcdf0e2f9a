/** The page.js that wasm-bindgen writes. */
export default function start(): Promise<unknown>;
