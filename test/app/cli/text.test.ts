import { truncateSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { decodeText, readText } from "../../../src/read/text.js";
import { scratch } from "../../support/project.js";

const clean = "class Café {\n  // 5 € – “quoted”\n}\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = Buffer.from("class Caf\xe9 {\r\n  // 5 \x80 \x96 \x93quoted\x94\r\n}\r\n", "latin1");

t.test("every way of saving gives the clean text", async (t) => {
  const saved = {
    "UTF-8": Buffer.from(clean),
    "UTF-8 with a mark": Buffer.from(`\uFEFF${clean}`),
    CRLF: Buffer.from(clean.replaceAll("\n", "\r\n")),
    CR: Buffer.from(clean.replaceAll("\n", "\r")),
    "UTF-16LE with a mark": utf16(`\uFEFF${clean}`),
    "UTF-16BE with a mark": utf16(`\uFEFF${clean}`).swap16(),
    "UTF-16LE": utf16(clean),
    "UTF-16BE": utf16(clean).swap16(),
    "Windows-1252": windows1252,
    "UTF-8 with a byte of Windows-1252": Buffer.concat([windows1252.subarray(0, 10), Buffer.from(clean.slice(10))]),
  };
  for (const [name, bytes] of Object.entries(saved)) t.equal(decodeText(bytes, "a.ts"), clean, name);
});

t.test("what is not text is refused with its cause", async (t) => {
  t.throws(() => decodeText(Buffer.from("cafebabe0000003d00", "hex"), "a.ts"), /a\.ts: .*binary/);
  t.throws(() => decodeText(Buffer.from("fffe000061000000", "hex"), "a.ts"), /UTF-32/);
  t.throws(() => decodeText(utf16(`\uFEFF${clean}`).subarray(0, -1), "a.ts"), /middle of a character/);
  t.throws(() => decodeText(Buffer.concat([Buffer.from("\uFEFF"), windows1252]), "a.ts"), /marked as UTF-8/);
});

t.test("a missing file and one past the limit are refused", async (t) => {
  const folder = scratch(t, { "big.ts": "" });
  truncateSync(join(folder, "big.ts"), 65 * 1024 * 1024);
  t.throws(() => readText(join(folder, "big.ts")), /big\.ts: .*65 MB.*64 MB/);
  t.throws(() => readText(join(folder, "none.ts")), /none\.ts: .*does not exist/);
});
