export const I18N = {source: 'en', locales: ['en', 'de']} as const;
