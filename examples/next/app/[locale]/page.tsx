import { setTimeout as sleep } from "node:timers/promises";

import { msgid } from "ttag";

import { getTranslator } from "../../i18n/server";
import { Basket } from "./Basket";

export const dynamic = "force-dynamic";

/** Stands for a database. While one request waits here, the server renders others. */
async function countStock(): Promise<number> {
  await sleep(30);
  return 23;
}

export default async function Shop({ params }: { params: Promise<{ locale: string }> }) {
  const { t, ngettext } = await getTranslator((await params).locale);
  const stock = await countStock();
  return (
    <main>
      <h1>{t`Corner Bookshop`}</h1>
      <p id="stock">{ngettext(msgid`${stock} book in stock`, `${stock} books in stock`, stock)}</p>
      <Basket />
    </main>
  );
}
