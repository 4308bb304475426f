import { type ReactNode, useState } from "react";
import { addLocale, useLocale as activateLocale } from "ttag";

/** Each catalog becomes a chunk of its own, fetched when its locale is chosen. */
const LOCALES = {
  en: { name: "English", load: null },
  de: { name: "Deutsch", load: () => import("../locales/de.po") },
  ja: { name: "日本語", load: () => import("../locales/ja.po") },
  // potkit-ignore: a language goes by its own name.
  uk: { name: "Українська", load: () => import("../locales/uk.po") },
};

type Locale = keyof typeof LOCALES;

/** A menu of the locales, above content that is rendered again after each choice. */
export function LocaleSwitch({ render }: { render: () => ReactNode }) {
  const [locale, setLocale] = useState<Locale>("en");

  async function choose(chosen: Locale) {
    const catalog = await LOCALES[chosen].load?.();
    if (catalog) addLocale(chosen, catalog.default);
    activateLocale(chosen);
    document.documentElement.lang = chosen;
    setLocale(chosen);
  }

  return (
    <>
      <select id="locale" value={locale} onChange={(event) => choose(event.target.value as Locale)}>
        {Object.entries(LOCALES).map(([code, { name }]) => (
          <option key={code} value={code}>
            {name}
          </option>
        ))}
      </select>
      {render()}
    </>
  );
}
