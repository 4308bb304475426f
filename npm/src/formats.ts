// What a catalog compiles to.

type Forms = string | string[];

interface TtagHeader {
  charset: string;
  headers: Record<string, string>;
}

/** The value that each format gives, by the format's name. */
export interface Catalogs {
  ttag: TtagHeader & {
    translations: Record<string, Record<string, { msgid: string; msgid_plural?: string; msgstr: string[] }>>;
  };
  "ttag-compact": TtagHeader & { contexts: Record<string, Record<string, string[]>> };
  jed: {
    domain: string;
    locale_data: Record<string, Record<string, string[] | { domain: string; lang: string; plural_forms: string }>>;
  };
  wordpress: {
    "translation-revision-date": string;
    generator: string;
    domain: string;
    locale_data: { messages: Record<string, any> };
  };
  "gettext-js": Record<string, Forms | { language: string; "plural-forms": string }>;
  i18next: Record<string, string>;
  "vue-gettext": Record<string, Record<string, Forms | Record<string, Forms>>>;
  formatjs: Record<string, string>;
  "formatjs-ast": Record<string, any[]>;
  flat: Record<string, Forms>;
  mo: Uint8Array;
}

export type Format = keyof Catalogs;
