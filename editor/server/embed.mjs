// Turns the page into C, with the hashes that let its scripts alone run. Usage: node embed.mjs PAGE.html OUT.c
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { argv } from "node:process";

const page = readFileSync(argv[2]);
// Browsers hash a script after they have normalised its line ends.
const html = page.toString().replace(/\r\n?/g, "\n");
const hashes = [...html.matchAll(/<script\b[^>]*>(.*?)<\/script>/gs)].map(
  ([, script]) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
);
writeFileSync(
  argv[3],
  `#include "page.h"
const unsigned char page_html[] = {${page.join(",").replace(/(\d+,){32}/g, "$&\n")}};
const size_t page_size = sizeof page_html;
const char page_script_hashes[] = "${hashes.join(" ")}";
`,
);
