import { notFound } from "next/navigation";
import type { LocaleData } from "ttag";

import { createTranslator, type Translator } from "./translator";

const CATALOGS: Record<string, () => Promise<{ default: LocaleData | null }>> = process.env.INLINED_LOCALE
  ? { [process.env.INLINED_LOCALE]: async () => ({ default: null }) }
  : {
      en: async () => ({ default: null }),
      de: () => import("../locales/de.po"),
      uk: () => import("../locales/uk.po"),
    };

export const LOCALES = Object.keys(CATALOGS);

/** Null if the code already has the text. */
export async function getCatalog(locale: string): Promise<LocaleData | null> {
  if (!LOCALES.includes(locale)) notFound();
  return (await CATALOGS[locale]()).default;
}

/** For server components. */
export async function getTranslator(locale: string): Promise<Translator> {
  return createTranslator(locale, await getCatalog(locale));
}
