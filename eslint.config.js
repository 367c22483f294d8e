import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'out', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  { files: ['renderer/**/*.{ts,vue}'], extends: [vue.configs['flat/essential']] },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser }, globals: globals.browser },
    rules: {
      // Users' text stays text.
      'vue/no-v-html': 'error',
      // The type checker does this, and also knows the names of types.
      'no-undef': 'off',
    },
  },
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['{kernel,cam,main,renderer}/**/*.{ts,cts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['{kernel,cam,main,renderer}/**/*.ts'],
    ignores: ['cam/*/wasm/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: ['{scripts,bench,test}/**', '*.{js,cjs}'],
    languageOptions: { globals: globals.node },
  },
);
