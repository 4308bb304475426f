import {readFileSync} from 'node:fs';
import i18next from 'i18next';
import {createGettext} from 'vue3-gettext';

const load = (path) => JSON.parse(readFileSync(path, 'utf8'));
const t = await i18next.init({lng: 'de', resources: {de: {translation: load('i18next.json')}}, showSupportNotice: false});
console.log(t('Book'), t('Book', {context: 'verb'}), t('file', {count: 2}), t('file', {context: 'tool', count: 2}));
const vue = createGettext({translations: load('vue.json'), defaultLanguage: 'de', silent: true});
console.log(vue.$gettext('Book'), vue.$pgettext('verb', 'Book'), vue.$ngettext('file', 'files', 2), vue.$npgettext('tool', 'file', 'files', 2));
