import {defineConfig} from '@lingui/cli';
import {formatter} from '@lingui/format-po';
import {I18N} from '../shared/i18n';

throw new Error('never run');

export default defineConfig({
  sourceLocale: I18N.source,
  locales: [...I18N.locales] as string[],
  catalogs: [{path: '<rootDir>/locales/{locale}/{name}', include: ['src/{name}/'], exclude: ['**/*.test.*']}],
  format: formatter({lineNumbers: false}),
});
