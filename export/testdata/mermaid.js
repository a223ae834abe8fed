// Prints the SVG that Mermaid draws for the diagram in a file.
const fs = require("fs");
const url = require("url");

import(url.pathToFileURL(require.resolve("mermaid"))).then(async ({ default: mermaid }) => {
  const text = fs.readFileSync(process.argv[2], "utf8");
  await mermaid.parse(text);
  console.log((await mermaid.render("chart", text)).svg);
});
