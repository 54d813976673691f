// A TypeDoc plugin. The manual links to a few folders, which a site cannot show, so each of those
// links leads to the page that describes the folder.
import { fileURLToPath } from "node:url";
import { Converter, normalizePath } from "typedoc";

const PAGE_OF_FOLDER = {
  "../examples": "examples.md",
  "../examples/compiler": "examples.md",
};

const absolute = (path) => normalizePath(fileURLToPath(new URL(path, import.meta.url)));

function linkFolders({ project }) {
  const { files } = project;
  for (const [folder, page] of Object.entries(PAGE_OF_FOLDER)) {
    const { target } = files.registerAbsolute(absolute(page));
    files.registerReflectionPath(absolute(folder), files.resolve(target, project));
  }
}

export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, linkFolders);
}
