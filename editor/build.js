// Usage: node build.js OUTFILE. Writes the page as one HTML file, with its script and style inline.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const source = (name) => resolve(dirname(fileURLToPath(import.meta.url)), "src", name);

async function bundle(name) {
  const result = await build({
    entryPoints: [source(name)],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
  });
  return result.outputFiles[0].text;
}

const output = resolve(process.argv[2] ?? "dist/index.html");
const parts = { style: await bundle("style.css"), script: await bundle("main.ts") };
const page = await readFile(source("index.html"), "utf8");
await mkdir(dirname(output), { recursive: true });
await writeFile(
  output,
  page.replace(/<(style|script)><\/\1>/g, (_, tag) => `<${tag}>${parts[tag]}</${tag}>`),
);
