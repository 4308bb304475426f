import { useState } from "react";
import { c, jt, msgid, ngettext, t } from "ttag";

export function Shop({ customer }: { customer: string }) {
  const [books, setBooks] = useState(0);
  const terms = <a key="terms" href="#terms">{t`terms of sale`}</a>;

  return (
    <main>
      <h1>{t`Corner Bookshop`}</h1>
      <p>{t`Welcome back, ${customer}!`}</p>
      <p id="basket">
        {ngettext(msgid`${books} book in your basket`, `${books} books in your basket`, books)}
      </p>
      <button id="add" onClick={() => setBooks(books + 1)}>
        {t`Add a book`}
      </button>
      <button id="order" disabled={books === 0} onClick={() => setBooks(0)}>
        {/* translators: a verb, as in "order these books" */}
        {c("button").t`Order`}
      </button>
      <p>{jt`By ordering you accept our ${terms}.`}</p>
    </main>
  );
}
