"use client";

import { createContext, type ReactNode, useContext, useMemo } from "react";
import type { LocaleData } from "ttag";

import { createTranslator, type Translator } from "./translator";

const Context = createContext<Translator | null>(null);

interface Props {
  locale: string;
  catalog: LocaleData | null;
  children: ReactNode;
}

export function TranslatorProvider({ locale, catalog, children }: Props) {
  const translator = useMemo(() => createTranslator(locale, catalog), [locale, catalog]);
  return <Context value={translator}>{children}</Context>;
}

/** For client components, in the browser and while the server renders them. */
export function useTranslator(): Translator {
  const translator = useContext(Context);
  if (!translator) throw new Error("useTranslator needs a TranslatorProvider above it");
  return translator;
}
