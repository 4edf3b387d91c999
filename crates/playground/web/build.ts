//! Bundles the page, the worker, the module and the fonts into one HTML file.
//! Usage: build.ts BINDINGS_FOLDER OUTPUT_FILE

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";

const SIZE_LIMIT = 2_000_000;

const [bindings, output] = process.argv.slice(2);
if (!bindings || !output) throw new Error("usage: build.ts BINDINGS_FOLDER OUTPUT_FILE");
const packages = new Set<string>();

function bundle(entry: string, options: BuildOptions): string {
  const { outputFiles, metafile } = buildSync({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: "utf8",
    target: "es2022",
    write: false,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) packages.add(folder);
  }
  return outputFiles.map((file) => file.text).join("");
}

/** The licences of the bundled packages ask that their notices go along. */
function notices(): string {
  const texts = [...packages].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    return `${folder.replace("node_modules/", "")}\n\n${readFileSync(join(folder, file), "utf8")}`;
  });
  return `<!--\n${texts.join("\n\n").replaceAll(/--+/g, "-")}\n-->\n`;
}

const worker = bundle("src/engine/worker.ts", {
  alias: { "ourc-wasm": resolve(bindings, "ourc_playground.js") },
  define: { "import.meta.url": '""' },
});
const wasm = gzipSync(readFileSync(join(bindings, "ourc_playground_bg.wasm")), { level: 9 });
const script = bundle("src/main.ts", {
  define: { WORKER_SOURCE: JSON.stringify(worker), PACKED_MODULE: `"${wasm.toString("base64")}"` },
});
const style = bundle("src/styles/index.css", { loader: { ".woff2": "dataurl" } });

const page =
  readFileSync("index.html", "utf8")
    .replace("<!-- style -->", () => `<style>${style}</style>`)
    .replace("<!-- script -->", () => `<script>${script}</script>`) + notices();
const size = Buffer.byteLength(page);
if (size > SIZE_LIMIT) throw new Error(`the page has ${size} bytes, and may have ${SIZE_LIMIT}`);
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`${output}: ${size} bytes`);
