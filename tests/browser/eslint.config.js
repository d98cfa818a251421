// Its patterns are relative to the checkout, from which `run` calls ESLint.

import js from "@eslint/js";
import globals from "globals";

const MARKUP =
  "/^(innerHTML|outerHTML|insertAdjacentHTML|setHTMLUnsafe|createContextualFragment|write)$/";

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["shared/*/page/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: `MemberExpression[property.name=${MARKUP}]`,
          message: "Users' text must never become markup.",
        },
      ],
    },
  },
  // The tests hand functions to the browser.
  {
    files: ["tests/browser/**/*.js", "shared/playground/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
