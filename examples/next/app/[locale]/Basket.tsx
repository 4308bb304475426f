"use client";

import { useState } from "react";
import { msgid } from "ttag";

import { useTranslator } from "../../i18n/client";

export function Basket() {
  const { t, ngettext } = useTranslator();
  const [books, setBooks] = useState(0);
  return (
    <>
      <p id="basket">{ngettext(msgid`${books} book in your basket`, `${books} books in your basket`, books)}</p>
      <button id="add" onClick={() => setBooks(books + 1)}>{t`Add a book`}</button>
    </>
  );
}
