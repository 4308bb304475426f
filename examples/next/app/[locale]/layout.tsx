import type { ReactNode } from "react";

import { TranslatorProvider } from "../../i18n/client";
import { getCatalog, LOCALES } from "../../i18n/server";

interface Props {
  params: Promise<{ locale: string }>;
  children: ReactNode;
}

export default async function Layout({ params, children }: Props) {
  const { locale } = await params;
  return (
    <html lang={locale}>
      <body>
        <nav>
          {LOCALES.map((code) => (
            <a key={code} href={`/${code}`} style={{ marginRight: 8 }}>
              {new Intl.DisplayNames(code, { type: "language" }).of(code)}
            </a>
          ))}
        </nav>
        <TranslatorProvider locale={locale} catalog={await getCatalog(locale)}>
          {children}
        </TranslatorProvider>
      </body>
    </html>
  );
}
