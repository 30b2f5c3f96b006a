import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(js.configs.recommended, {
  files: ["**/*.ts"],
  extends: [typescript.configs.recommendedTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
}, {
  files: ["**/*.js"],
  languageOptions: {
    globals: Object.fromEntries(
      ["process", "URL", "Buffer", "document", "DataTransfer", "DragEvent", "File"].map((name) => [name, "readonly"])),
  },
});
