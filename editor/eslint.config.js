import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["dist", "test-results"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Use textContent, so that a user's text stays text.",
        })),
      ],
    },
  },
];
