//! Bundles the page, the worker, the module and the fonts into one HTML file.
//! Usage: build.ts BINDINGS_FOLDER RUST_NOTICES_FOLDER OUTPUT_FILE

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import { noticeComment, npmPackage, rustWorks } from "./notices";

const SIZE_LIMIT = 2_000_000;
/** The first versions with popovers, the newest feature that the page needs. */
const OLDEST_BROWSERS = ["Chrome 114", "Edge 114", "Firefox 125", "Safari 17"];

const [bindings, rustNotices, output] = process.argv.slice(2);
if (!bindings || !rustNotices || !output)
  throw new Error("usage: build.ts BINDINGS_FOLDER RUST_NOTICES_FOLDER OUTPUT_FILE");
const packages = new Set<string>();

function bundle(entry: string, options: BuildOptions): string {
  const { outputFiles, metafile } = buildSync({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: "utf8",
    target: OLDEST_BROWSERS.map((browser) => browser.toLowerCase().replace(" ", "")),
    write: false,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) packages.add(folder);
  }
  return outputFiles.map((file) => file.text).join("");
}

const worker = bundle("src/engine/worker.ts", {
  alias: { "ourc-wasm": resolve(bindings, "ourc_playground.js") },
  define: { "import.meta.url": '""' },
});
const wasm = gzipSync(readFileSync(join(bindings, "ourc_playground_bg.wasm")), { level: 9 });
const script = bundle("src/main.ts", {
  define: {
    OLDEST_BROWSERS: JSON.stringify(OLDEST_BROWSERS),
    WORKER_SOURCE: JSON.stringify(worker),
    PACKED_MODULE: `"${wasm.toString("base64")}"`,
  },
});
const style = bundle("src/styles/index.css", { loader: { ".woff2": "dataurl" } });

const notices = noticeComment([...[...packages].sort().map(npmPackage), ...rustWorks(rustNotices)]);
const page =
  readFileSync("index.html", "utf8")
    .replace("<!-- style -->", () => `<style>${style}</style>`)
    .replace("<!-- script -->", () => `<script>${script}</script>`) + notices;
const size = Buffer.byteLength(page);
if (size > SIZE_LIMIT) throw new Error(`the page has ${size} bytes, and may have ${SIZE_LIMIT}`);
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`${output}: ${size} bytes`);
